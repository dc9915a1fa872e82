package org.beatbench.signal.detect.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/**
 * Consecutive beats of a rhythm classifier's findings that have one label and one outcome, from index {@code first} to
 * {@code last}.
 */
public record Stretch(Findings findings, int first, int last) {
    /** An episode may begin or end this many beats off without being worth a review. */
    private static final int EDGE_BEATS = 4;

    /** Returns the stretch that holds a beat of the findings. */
    public static Stretch around(Findings findings, ComparedBeat beat) {
        int first = beat.detection();
        int last = first;
        while (alike(findings, first - 1, beat)) {
            first--;
        }
        while (alike(findings, last + 1, beat)) {
            last++;
        }
        return new Stretch(findings, first, last);
    }

    private static boolean alike(Findings findings, int index, ComparedBeat beat) {
        if (index < 0 || index >= findings.beats().size()) {
            return false;
        }
        ComparedBeat other = findings.beats().get(index);
        return findings.label(other) == findings.label(beat) && findings.outcome(other) == findings.outcome(beat);
    }

    /**
     * Whether a beat represents its stretch in the audit queue. That is the first beat of a suspect stretch, unless the
     * stretch is only the slightly misplaced edge of a correct episode.
     */
    public static boolean opensSuspect(Findings findings, ComparedBeat beat) {
        return isSuspect(findings, beat)
                && opens(findings, beat)
                && !around(findings, beat).isEdge();
    }

    /** Whether a beat is the first of its stretch. */
    public static boolean opens(Findings findings, ComparedBeat beat) {
        return !alike(findings, beat.detection() - 1, beat);
    }

    /** Whether the stretch is an error, or an episode for which the reference names no rhythm. */
    public boolean isSuspect() {
        return isSuspect(findings, findings.beats().get(first));
    }

    private static boolean isSuspect(Findings findings, ComparedBeat beat) {
        return beat.judged() ? findings.outcome(beat).isError() : findings.flagged(beat);
    }

    private boolean isEdge() {
        return last - first < EDGE_BEATS
                && IntStream.of(first - 1, last + 1)
                        .filter(index -> index >= 0 && index < findings.beats().size())
                        .anyMatch(index -> findings.outcome(findings.beats().get(index)) == Outcome.TRUE_ALARM);
    }

    /** Returns the sample at which the stretch's first interval begins. */
    public long from() {
        return first > 0
                ? findings.beats().get(first - 1).sample()
                : findings.beats().get(0).sample() - 1;
    }

    public long to() {
        return findings.beats().get(last).sample();
    }

    public double seconds() {
        return (to() - from()) / findings.detection().record().rateHz();
    }

    /** Returns the rhythm that the detector gives the stretch, as WFDB's text. */
    public String rhythm() {
        return findings.flagged(findings.beats().get(first)) ? Rhythm.AF : Rhythm.SINUS;
    }

    /**
     * Whether the stretch's intervals pass a test, each given as by {@link #intervalOf}. A few may fail, since another
     * threshold may have cut the stretch differently.
     */
    public boolean isCoveredBy(LongPredicate test) {
        long missed = IntStream.rangeClosed(first, last)
                .filter(beat -> !test.test(intervalOf(findings, beat)))
                .count();
        return missed <= Math.min(EDGE_BEATS, (last - first) / 2);
    }

    /** Returns the sample that represents the interval before a beat: its middle. */
    public static long intervalOf(Findings findings, int beat) {
        long sample = findings.beats().get(beat).sample();
        return beat == 0 ? sample - 1 : (findings.beats().get(beat - 1).sample() + sample) / 2;
    }

    /**
     * Describes the stretch's length. If {@code withReference}, it adds the reference's count of ectopic beats, which
     * can mislead a detector that sees only intervals.
     */
    public String describe(boolean withReference) {
        List<ComparedBeat> beats = findings.beats().subList(first, last + 1);
        long ectopic = beats.stream()
                .map(ComparedBeat::reference)
                .filter(mark ->
                        mark != null && !ClassMapping.EC57.classOf(mark.type()).equals(Optional.of(BeatClass.N)))
                .count();
        return "An answer holds for this stretch of " + ClockTime.length(seconds()) + " and "
                + Decimal.grouped(beats.size())
                + (beats.size() == 1 ? " beat" : " beats")
                + (ectopic > 0 && withReference ? ", " + Decimal.grouped(ectopic) + " of them ectopic." : ".");
    }
}
