package org.beatbench.signal.study.answering;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns the choices of the reader, the reviewer at work, into changes of the log for one record. Samples are those of
 * its items.
 *
 * @param time when the answers are given
 */
public record Answering(ReviewedRecord review, Instant time, Origin.Given given) {
    private static final int HASH_DIGITS = 16;

    /** The changes that a choice makes to the item at a sample. */
    public List<Change> changes(Choice choice, long sample) {
        Item item = review.itemAt(sample);
        if (choice instanceof Choice.Side && item.isHidden()) {
            throw new Refusal("Blind mode hides the labels, so R and D stand for nothing. " + advice());
        }
        if (review.isStrip()) {
            return List.of(new StripAnswers(this, item).change(choice));
        }
        return item.stretch()
                .map(stretch -> spans().episode(choice, stretch))
                .orElseGet(() -> List.of(beat(answer(choice, sample), sample)));
    }

    /** The answer that a choice stands for on a beat. */
    public Answer answer(Choice choice, long sample) {
        if (choice.equals(Choice.FLUTTER)) {
            throw new Refusal(
                    "Flutter is a rhythm, and no type of beat. Mark a span with it, or answer an event in Summary (F5).");
        }
        Item item = review.itemAt(sample);
        String reference = item.referenceLabel();
        String detector = item.detectorLabel();
        Answer said = choice instanceof Choice.Plain plain
                ? Answer.of(plain.kind(), plain.label(), time, Origin.BY_HAND)
                : Answer.of(Answer.Kind.UNSETTLED, "", time, Origin.BY_HAND).named(shown(choice, reference, detector));
        List<Annotation> marks = review.answers().train().loneMarksAt(sample);
        // Nobody could take a mark such as a change of rhythm for a beat.
        if (!choice.equals(Choice.AMBIGUOUS)
                && !marks.isEmpty()
                && marks.stream().noneMatch(mark -> mark.symbol().matches("[|!x]"))) {
            throw new Refusal("This mark is no beat. Select a beat, or press A to call the mark ambiguous.");
        }
        Verdict verdict = verdict(
                choice, said, said.agreesWith(reference), said.agreesWith(detector) && item.bearsOutDetector(said));
        // In a CSV file, Q for a detector of two classes stands for the answer "abnormal".
        boolean mistakable = verdict == Verdict.DETECTOR
                && said.meaning() == BeatLabel.UNCLASSIFIED
                && detector.equals(Origin.ABNORMAL);
        return new Answer(
                said.kind(),
                said.label(),
                said.isBeat() && (reference.isEmpty() || reference.equals(Origin.NONE)),
                choice instanceof Choice.Plain plain && plain.noisy(),
                null,
                null,
                time,
                new Origin(given, mistakable ? null : verdict, reference, detector, source()));
    }

    String shown(Choice side, String reference, String detector) {
        if (side == Choice.Side.REFERENCE && reference.isEmpty()) {
            throw noReference();
        }
        if (side == Choice.Side.DETECTOR && detector.isEmpty()) {
            throw new Refusal("The detector has no label here, so D stands for nothing. " + advice());
        }
        return side == Choice.Side.REFERENCE ? reference : detector;
    }

    Refusal noReference() {
        return new Refusal(
                review.reference().hasBeats() && !review.hasStretches()
                        ? "The reference lists no beats here, as in flutter, so R stands for nothing. Mark the span as a rhythm."
                        : "There is no reference here, so R stands for nothing. " + advice());
    }

    public SpanAnswers spans() {
        return new SpanAnswers(this);
    }

    /** Returns a sentence on which keys say what an item is. */
    String advice() {
        if (review.isStrip()) {
            return StripAnswers.advice(new WholeStrip(review.findings()).question());
        }
        return review.hasStretches()
                ? "Press F for AF, or N for sinus rhythm."
                : "Press N, S, V, F or P, or answer “No beat”.";
    }

    static @Nullable Verdict verdict(Choice choice, Answer said, boolean asReference, boolean asDetector) {
        if (choice instanceof Choice.Side side) {
            return Verdict.valueOf(side.name());
        }
        return switch (said.kind()) {
            case AMBIGUOUS -> Verdict.AMBIGUOUS;
            case ARTEFACT -> Verdict.ARTEFACT;
            default -> asReference ? Verdict.REFERENCE : asDetector ? Verdict.DETECTOR : null;
        };
    }

    /** Returns the change that replaces the reader's answer at a sample. A beat that was moved stays so. */
    public Change beat(Answer answer, long sample) {
        Answer old = own(sample).map(LoggedAnswer::answer).orElse(null);
        if (old == null) {
            return put(answer, sample);
        }
        // Saying only that there is a beat must not erase the type that was given before.
        Answer kept = answer.kind() == Answer.Kind.PRESENT && old.isBeat()
                ? stored(sample).orElseThrow()
                : answer;
        return put(kept.withTime(time).withMove(answer.kind() == Answer.Kind.NO_BEAT ? null : old.movedTo()), sample);
    }

    /** Says that the beat at a sample is noisy as well as what the reader said it is, or takes that back. */
    public Change toggleNoise(long sample) {
        Answer old = own(sample)
                .map(LoggedAnswer::answer)
                .filter(answer -> answer.isBeat() && !review.hasStretches())
                .orElseThrow(
                        () -> new Refusal(
                                "Only a beat that you have given a type can be noisy as well. X says that there is only noise."));
        return put(old.withNoise(!old.noisy()), sample);
    }

    /** Moves the beat at a sample, and keeps what the reader said it is. */
    public Change move(long sample, long to) {
        Answer old = own(sample)
                .filter(said -> said.answer().kind() != Answer.Kind.NO_BEAT
                        && said.answer().isSettled())
                .flatMap(said -> stored(sample))
                .orElse(null);
        Answer kept = old != null
                ? old.withTime(time)
                : Answer.of(Answer.Kind.PRESENT, "", time, new Origin(given, null, "", "", source()));
        if (to == placeOf(sample)
                && old != null
                && old.kind() == Answer.Kind.PRESENT
                && old.origin().verdict() == null) {
            return new Change(targetAt(sample), record(), decision -> decision.withAnswer(null));
        }
        return put(to == placeOf(sample) && old != null ? kept.withMove(null) : kept.withMove(to), sample);
    }

    private Change put(Answer answer, long sample) {
        Target target = targetAt(sample);
        LoggedAnswer earlier = own(sample).orElse(null);
        Long known = earlier == null ? null : earlier.answer().beside();
        boolean keepKnown = earlier != null && (known != null || target.sample() != placeOf(sample));
        Long beside = keepKnown
                ? known
                : review.answers().neighbourOf(target.sample()).orElse(null);
        return new Change(target, record(), old -> old.withAnswer(answer.withBeside(beside)));
    }

    private Optional<LoggedAnswer> own(long sample) {
        return review.itemAt(sample).place().flatMap(place -> place.of(review.reader()));
    }

    /** Returns the reader's answer as the log has it, which for a verdict of version 1 is not how it is read. */
    private Optional<Answer> stored(long sample) {
        return own(sample).map(said -> said.entry().decision().answer());
    }

    private long placeOf(long sample) {
        Item item = review.itemAt(sample);
        return item.place().map(Place::sample).orElse(item.key());
    }

    /** Returns the target under which the reader's answer on a sample is stored, or would be. */
    Target targetAt(long sample) {
        return own(sample)
                .map(said -> said.entry().target())
                .orElseGet(() -> review.isStrip()
                        ? Target.whole(
                                record().key(),
                                new WholeStrip(review.findings()).question().id())
                        : Target.beat(record().key(), placeOf(sample)));
    }

    /** Takes back the reader's answer on the item at a sample. Tags and notes stay. */
    public List<Change> takeBack(long sample) {
        Item item = review.itemAt(sample);
        return (review.hasStretches()
                        ? item.own().map(LoggedAnswer::entry).stream()
                        : item.place().stream().flatMap(place -> place.entriesOf(review.reader()).stream()))
                .filter(entry -> entry.decision().answer() != null)
                .map(entry -> new Change(entry.target(), record(), old -> old.withAnswer(null)))
                .toList();
    }

    Origin.Source source() {
        Detection detection = review.findings().detection();
        return !detection.hasRun()
                ? Origin.Source.UNKNOWN
                : new Origin.Source(
                        detection.detector().id(),
                        detection
                                .model()
                                .map(model -> model.sha256().substring(0, HASH_DIGITS)
                                        + detection
                                                .card()
                                                .map(card -> " card " + card)
                                                .orElse(""))
                                .orElse(""),
                        detection.model().isPresent()
                                ? Decimal.exactFloat(review.findings().threshold())
                                : "",
                        detection.lead() < 0 ? "" : Integer.toString(detection.lead()),
                        detection.beatSource());
    }

    RecordIdentity record() {
        return review.analysed().identity();
    }
}
