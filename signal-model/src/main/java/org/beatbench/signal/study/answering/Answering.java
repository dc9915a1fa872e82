package org.beatbench.signal.study.answering;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.jspecify.annotations.Nullable;

/**
 * Turns the choices of the reader, the reviewer at work, into changes of the log for one record. Samples are those of
 * the findings.
 *
 * @param time when the answers are given
 */
public record Answering(Audited audited, Instant time, Origin.Given given) {
    private static final int HASH_DIGITS = 16;

    /** The changes that a choice makes at a sample: to its beat or, under an AF detector, to its stretch. */
    public List<Change> changes(Choice choice, long sample) {
        if (audited.isRhythmic()) {
            ComparedBeat beat =
                    audited.beatAt(sample).orElseThrow(() -> new Refusal("Select a beat of the episode first."));
            return spans().episode(choice, Stretch.around(audited.findings(), beat));
        }
        return List.of(beat(answer(choice, sample), sample));
    }

    /** The answer that a choice stands for on a beat. */
    public Answer answer(Choice choice, long sample) {
        String reference = audited.referenceLabel(sample);
        String detector = audited.detectorLabel(sample);
        Answer said = choice instanceof Choice.Plain plain
                ? Answer.of(plain.kind(), plain.label(), time, Origin.BY_HAND)
                : Answer.of(Answer.Kind.UNSETTLED, "", time, Origin.BY_HAND).named(shown(choice, reference, detector));
        if (!choice.equals(Choice.AMBIGUOUS) && isOtherMark(sample)) {
            throw new Refusal("This mark is no beat. Select a beat, or press A to call the mark ambiguous.");
        }
        Verdict verdict = verdict(
                choice,
                said,
                said.agreesWith(reference),
                said.agreesWith(detector) && audited.bearsOutDetector(said, sample));
        // In a CSV file, Q for a detector of two classes stands for the answer "abnormal".
        boolean mistakable = verdict == Verdict.DETECTOR
                && said.kind() == Answer.Kind.BEAT
                && said.label().equals("Q")
                && detector.equals(Origin.ABNORMAL);
        return new Answer(
                said.kind(),
                said.label(),
                said.isBeat() && (reference.isEmpty() || reference.equals(Origin.NONE)),
                null,
                null,
                time,
                new Origin(given, mistakable ? null : verdict, reference, detector, source()));
    }

    /** Whether the sample holds a mark, such as a change of rhythm, that nobody could take for a beat. */
    private boolean isOtherMark(long sample) {
        return audited.review().train().isMark(sample)
                && audited.reference().marks().all().stream()
                        .noneMatch(
                                mark -> mark.sample() == sample && mark.symbol().matches("[|!x]"));
    }

    String shown(Choice side, String reference, String detector) {
        if (side == Choice.Side.REFERENCE && reference.isEmpty()) {
            throw noReference();
        }
        if (side == Choice.Side.DETECTOR && detector.isEmpty()) {
            throw new Refusal("The detector has no label here, so D stands for nothing. " + advice(audited));
        }
        return side == Choice.Side.REFERENCE ? reference : detector;
    }

    Refusal noReference() {
        return new Refusal("There is no reference here, so R stands for nothing. " + advice(audited));
    }

    public SpanAnswers spans() {
        return new SpanAnswers(this);
    }

    /** Returns a sentence on which keys say what a beat or an episode is. */
    public static String advice(Audited audited) {
        return audited.isRhythmic()
                ? "Press F for AF, or N for sinus rhythm."
                : "Press N, S, V, F or P, or Delete for no beat.";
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

    /** Returns the change that replaces the reader's answer at a sample. If the beat was moved, it stays moved. */
    public Change beat(Answer answer, long sample) {
        Answer old = own(sample).map(LoggedAnswer::answer).orElse(null);
        if (old == null) {
            return put(answer, sample);
        }
        // Saying only that there is a beat must not erase the type that was given before.
        Answer kept = answer.kind() == Answer.Kind.PRESENT && old.isBeat()
                ? own(sample).orElseThrow().entry().decision().answer()
                : answer;
        return put(
                requireNonNull(kept)
                        .withTime(time)
                        .withMove(answer.kind() == Answer.Kind.NO_BEAT ? null : old.movedTo()),
                sample);
    }

    /** Moves the beat at a sample, and keeps what the reader said it is. */
    public Change move(long sample, long to) {
        Optional<LoggedAnswer> own = own(sample);
        Answer old = own.filter(said -> said.answer().kind() != Answer.Kind.NO_BEAT
                        && said.answer().isSettled())
                .map(said -> said.entry().decision().answer())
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
                : audited.review().neighbourOf(target.sample()).orElse(null);
        return new Change(target, record(), old -> old.withAnswer(answer.withBeside(beside)));
    }

    private Optional<LoggedAnswer> own(long sample) {
        return audited.placeAt(sample)
                .flatMap(place -> place.of(audited.review().reader()));
    }

    private long placeOf(long sample) {
        return audited.placeAt(sample).map(Place::sample).orElse(audited.reviewedSample(sample));
    }

    /** Returns the target under which the reader's answer on a sample is stored, or would be. */
    Target targetAt(long sample) {
        return own(sample).map(said -> said.entry().target()).orElse(Target.beat(record().key(), placeOf(sample)));
    }

    /** Takes back the reader's answer on a beat or, under an AF detector, on its interval. Tags and notes stay. */
    public List<Change> takeBack(long sample) {
        if (audited.isRhythmic()) {
            return audited.beatAt(sample)
                    .map(beat -> spans().removeSpan(Stretch.intervalOf(audited.findings(), beat.detection())))
                    .orElse(List.of());
        }
        return audited.placeAt(sample).stream()
                .flatMap(place -> place.entriesOf(audited.review().reader()).stream())
                .filter(entry -> entry.decision().answer() != null)
                .map(entry -> new Change(entry.target(), record(), old -> old.withAnswer(null)))
                .toList();
    }

    RecordIdentity record() {
        return audited.review().train().record();
    }

    Origin.Source source() {
        Detection detection = audited.findings().detection();
        if (!detection.hasRun()) {
            return Origin.Source.UNKNOWN;
        }
        return new Origin.Source(
                detection.detector().id(),
                detection
                        .model()
                        .map(model -> model.sha256().substring(0, HASH_DIGITS)
                                + detection.card().map(card -> " card " + card).orElse(""))
                        .orElse(""),
                detection.model().isPresent()
                        ? Decimal.exactFloat(audited.findings().threshold())
                        : "",
                detection.lead() < 0 ? "" : Integer.toString(detection.lead()),
                detection.beatSource());
    }
}
