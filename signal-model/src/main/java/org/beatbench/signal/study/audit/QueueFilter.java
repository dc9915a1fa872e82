package org.beatbench.signal.study.audit;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.resolve.Place;

/**
 * Which beats an audit queue holds. An empty text or set does not restrict them.
 *
 * @param signal whether the signal's quality at a sample is the wanted one
 * @param record a part of the record's name
 * @param type the reference's symbol, or without one the detector's class
 */
public record QueueFilter(
        Set<Outcome> outcomes,
        String record,
        String type,
        String tag,
        ReviewState state,
        double lowestScore,
        double highestScore,
        BiPredicate<Detection, Long> signal) {
    public static final BiPredicate<Detection, Long> ANY_SIGNAL = (detection, sample) -> true;
    public static final QueueFilter ALL = new QueueFilter(Set.of(), "", "", "", ReviewState.ANY, 0, 1);

    public QueueFilter(
            Set<Outcome> outcomes,
            String record,
            String type,
            String tag,
            ReviewState state,
            double lowestScore,
            double highestScore) {
        this(outcomes, record, type, tag, state, lowestScore, highestScore, ANY_SIGNAL);
    }

    /** How far a beat's review has come. */
    public enum ReviewState {
        ANY("Any answer"),
        OPEN("Undecided"),
        DECIDED("Decided"),
        REFERENCE("Reference is right"),
        DETECTOR("Detector is right"),
        AMBIGUOUS("Ambiguous"),
        ARTEFACT("Artefact"),
        CONFLICT("Reviewers differ"),
        UNSETTLED("Needs an answer");

        private final String title;

        ReviewState(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        boolean includes(Audited audited, ComparedBeat beat) {
            return switch (this) {
                case ANY -> true;
                case OPEN -> !audited.isAnswered(beat);
                case DECIDED -> audited.isAnswered(beat);
                case REFERENCE -> audited.isReferenceRight(beat);
                case DETECTOR -> audited.isDetectorRight(beat);
                case CONFLICT ->
                    audited.placeAt(beat.sample()).filter(Place::isConflict).isPresent();
                case AMBIGUOUS, ARTEFACT, UNSETTLED ->
                    audited.answerOn(beat)
                            .filter(said -> said.answer().kind() == Answer.Kind.valueOf(name()))
                            .isPresent();
            };
        }
    }

    public QueueFilter withState(ReviewState other) {
        return new QueueFilter(outcomes, record, type, tag, other, lowestScore, highestScore, signal);
    }

    /** Returns the filter without the parts that would reveal what the reference or the detector says. */
    public QueueFilter blind() {
        return new QueueFilter(Set.of(), record, "", tag, state, 0, 1, signal);
    }

    /** The queue's beats in this record, in time order. */
    public List<FoundBeat> select(Audited audited) {
        return FoundBeat.where(List.of(audited.findings()), (findings, beat) -> holds(audited, beat));
    }

    /**
     * Whether the queue holds a beat. A search by tag or answer also finds beats that are no suspects, and a verdict
     * that needs an answer is always queued.
     */
    public boolean holds(Audited audited, ComparedBeat beat) {
        boolean byReview = !tag.isEmpty() || (state != ReviewState.ANY && state != ReviewState.OPEN);
        boolean stands = !audited.isRhythmic() || !tag.isEmpty() || Stretch.opens(audited.findings(), beat);
        return stands && (byReview || audited.isSuspect(beat) || audited.needsAnswer(beat)) && allows(audited, beat);
    }

    /** Whether a beat passes the filter, suspect or not. A step that answers many beats keeps to those that do. */
    public boolean allows(Audited audited, ComparedBeat beat) {
        Findings findings = audited.findings();
        return (record.isBlank()
                        || findings.recordName()
                                .toLowerCase(Locale.ROOT)
                                .contains(record.strip().toLowerCase(Locale.ROOT)))
                && (outcomes.isEmpty() || outcomes.contains(findings.outcome(beat)))
                && (type.isEmpty() || type.equals(typeOf(findings, beat)))
                && hasScore(findings.score(beat))
                && (tag.isEmpty()
                        || audited.placeAt(beat.sample())
                                .filter(place -> place.tags().contains(tag))
                                .isPresent())
                && state.includes(audited, beat)
                && signal.test(findings.detection(), beat.sample());
    }

    private boolean hasScore(float score) {
        return (lowestScore <= 0 && highestScore >= 1) || (score >= lowestScore && score <= highestScore);
    }

    public static String typeOf(Findings findings, ComparedBeat beat) {
        Annotation reference = beat.reference();
        return reference != null
                ? reference.symbol()
                : findings.isPaced(beat) ? AnnotationType.PACED.symbol() : String.valueOf(findings.label(beat));
    }
}
