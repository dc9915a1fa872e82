package org.beatbench.signal.audit;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/**
 * Which beats an audit queue holds. An empty text or set lets all through.
 *
 * @param record a part of the record's name
 * @param type the reference's symbol, or without one the detector's class
 *
 */
public record QueueFilter(
        Set<Outcome> outcomes,
        String record,
        String type,
        String tag,
        Standing standing,
        double lowestScore,
        double highestScore) {
    public static final QueueFilter ALL = new QueueFilter(Set.of(), "", "", "", Standing.ANY, 0, 1);

    /** How far a beat's review has come. */
    public enum Standing {
        ANY("Any verdict"),
        OPEN("Undecided"),
        DECIDED("Decided"),
        REFERENCE("Reference is right"),
        DETECTOR("Detector is right"),
        AMBIGUOUS("Ambiguous"),
        ARTEFACT("Artefact");

        private final String title;

        Standing(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        boolean includes(Decision decision) {
            return switch (this) {
                case ANY -> true;
                case OPEN -> !decision.isAnswer();
                case DECIDED -> decision.isAnswer();
                default -> decision.verdict() == Verdict.valueOf(name());
            };
        }
    }

    public QueueFilter withStanding(Standing other) {
        return new QueueFilter(outcomes, record, type, tag, other, lowestScore, highestScore);
    }

    /** The queue's beats in this record, in time order. A search by tag or verdict also finds beats that are no suspects. */
    public List<FoundBeat> select(Audited audited) {
        if (!audited.findings()
                .recordName()
                .toLowerCase(Locale.ROOT)
                .contains(record.strip().toLowerCase(Locale.ROOT))) {
            return List.of();
        }
        boolean byReview = !tag.isEmpty() || (standing != Standing.ANY && standing != Standing.OPEN);
        return FoundBeat.where(
                List.of(audited.findings()),
                (findings, beat) -> (byReview || audited.isSuspect(beat))
                        && (outcomes.isEmpty() || outcomes.contains(findings.outcome(beat)))
                        && (type.isEmpty() || type.equals(typeOf(findings, beat)))
                        && hasScore(findings.score(beat))
                        && hasReview(audited.reviews().decision(beat.sample())));
    }

    private boolean hasScore(float score) {
        return (lowestScore <= 0 && highestScore >= 1) || (score >= lowestScore && score <= highestScore);
    }

    private boolean hasReview(Decision decision) {
        return standing.includes(decision) && (tag.isEmpty() || decision.tags().contains(tag));
    }

    public static String typeOf(Findings findings, ComparedBeat beat) {
        Annotation reference = beat.reference();
        return reference != null ? reference.symbol() : String.valueOf(findings.label(beat));
    }
}
