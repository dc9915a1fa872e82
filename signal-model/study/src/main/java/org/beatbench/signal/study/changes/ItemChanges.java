package org.beatbench.signal.study.changes;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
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
 */
public final class ItemChanges {
    private static final int HASH_DIGITS = 16;

    private final ReviewedRecord review;
    private final Instant time;
    private final Origin.Given given;
    private final Origin.Source source;

    /** The edit for each distinct answer, so that the beats of a group share a few. */
    private final Map<Answer, UnaryOperator<Decision>> edits = new HashMap<>();

    /** Prepares answers that are given at {@code time}. */
    public ItemChanges(ReviewedRecord review, Instant time, Origin.Given given) {
        this.review = review;
        this.time = time;
        this.given = given;
        source = sourceOf(review);
    }

    public ReviewedRecord review() {
        return review;
    }

    public Instant time() {
        return time;
    }

    public Origin.Given given() {
        return given;
    }

    /** The changes that a choice makes to the item at a sample. */
    public List<Change> changes(Choice choice, long sample) {
        return changes(choice, review.itemAt(sample));
    }

    List<Change> changes(Choice choice, Item item) {
        if (choice instanceof Choice.Side && item.isHidden()) {
            throw new Refusal("Blind mode hides the labels, so R and D stand for nothing. " + advice());
        }
        if (review.isStrip()) {
            return List.of(new StripChanges(this, item).change(choice));
        }
        return item.stretch()
                .map(stretch -> spans().episode(choice, stretch))
                .orElseGet(() -> List.of(beat(answer(choice, item), item)));
    }

    /** The answer that a choice stands for on a beat. */
    public Answer answer(Choice choice, long sample) {
        return answer(choice, review.itemAt(sample));
    }

    private Answer answer(Choice choice, Item item) {
        if (choice.equals(Choice.FLUTTER)) {
            throw new Refusal(
                    "Flutter is a rhythm, and no type of beat. Mark a span with it, or answer an event in Summary (F5).");
        }
        String reference = item.referenceLabel();
        String detector = item.detectorLabel();
        Answer said = choice instanceof Choice.Plain plain
                ? Answer.of(plain.kind(), plain.label(), time, Origin.BY_HAND)
                : Answer.of(Answer.Kind.UNSETTLED, "", time, Origin.BY_HAND).named(shown(choice, reference, detector));
        List<Annotation> marks = review.answers().beatRow().loneMarksAt(item.sample());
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

    public SpanChanges spans() {
        return new SpanChanges(this);
    }

    /** Returns a sentence on which keys say what an item is. */
    String advice() {
        if (review.isStrip()) {
            return StripChanges.advice(new WholeStrip(review.findings()).question());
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
        return beat(answer, review.itemAt(sample));
    }

    private Change beat(Answer answer, Item item) {
        Answer old = own(item).map(LoggedAnswer::answer).orElse(null);
        if (old == null) {
            return put(answer, item);
        }
        // Saying only that there is a beat must not erase the type that was given before.
        Answer kept = answer.kind() == Answer.Kind.PRESENT && old.isBeat()
                ? stored(item.sample()).orElseThrow()
                : answer;
        return put(kept.withTime(time).withMove(answer.kind() == Answer.Kind.NO_BEAT ? null : old.movedTo()), item);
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
        boolean back = to == placeOf(review.itemAt(sample));
        if (back
                && old != null
                && old.kind() == Answer.Kind.PRESENT
                && old.origin().verdict() == null) {
            return new Change(targetAt(sample), record(), decision -> decision.withAnswer(null));
        }
        return put(back && old != null ? kept.withMove(null) : kept.withMove(to), sample);
    }

    private Change put(Answer answer, long sample) {
        return put(answer, review.itemAt(sample));
    }

    private Change put(Answer answer, Item item) {
        LoggedAnswer earlier = own(item).orElse(null);
        Target target = earlier == null ? newTarget(item) : earlier.entry().target();
        Long known = earlier == null ? null : earlier.answer().beside();
        boolean keepKnown = earlier != null && (known != null || target.sample() != placeOf(item));
        Long beside = keepKnown
                ? known
                : review.answers().neighbourOf(target.sample()).orElse(null);
        return new Change(
                target,
                record(),
                edits.computeIfAbsent(answer.withBeside(beside), whole -> old -> old.withAnswer(whole)));
    }

    private Optional<LoggedAnswer> own(long sample) {
        return own(review.itemAt(sample));
    }

    private Optional<LoggedAnswer> own(Item item) {
        return item.place().flatMap(place -> place.of(review.reader()));
    }

    /** Returns the reader's answer as the log has it, which for a verdict of version 1 is not how it is read. */
    private Optional<Answer> stored(long sample) {
        return own(sample).map(said -> said.entry().decision().answer());
    }

    private static long placeOf(Item item) {
        return item.place().map(Place::sample).orElse(item.key());
    }

    /** Returns the target under which the reader's answer on a sample is stored, or would be. */
    Target targetAt(long sample) {
        return own(sample).map(said -> said.entry().target()).orElseGet(() -> newTarget(review.itemAt(sample)));
    }

    private Target newTarget(Item item) {
        return review.isStrip()
                ? Target.whole(
                        record().key(),
                        new WholeStrip(review.findings()).question().id())
                : Target.beat(record().key(), placeOf(item));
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
        return source;
    }

    private static Origin.Source sourceOf(ReviewedRecord review) {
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
