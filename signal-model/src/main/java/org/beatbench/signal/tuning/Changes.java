package org.beatbench.signal.tuning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/**
 * The beats that another setting puts right or wrong, in the records that both have run on.
 *
 * @param fixed errors of the earlier setting, as it saw them, that the later one does not make
 * @param broken errors of the later setting that the earlier one did not make
 */
public record Changes(List<FoundBeat> fixed, List<FoundBeat> broken) {
    /** Two false beats this near are the same mistake. */
    private static final double SAME_SECONDS = 0.15;

    public static Changes between(List<Findings> earlier, List<Findings> later) {
        Map<Path, Findings> byPath = new HashMap<>();
        earlier.forEach(findings -> byPath.put(findings.detection().record().path(), findings));
        Changes changes = new Changes(new ArrayList<>(), new ArrayList<>());
        for (Findings now : later) {
            Findings then = byPath.get(now.detection().record().path());
            if (then != null) {
                addErrorsOnlyIn(then, now, changes.fixed);
                addErrorsOnlyIn(now, then, changes.broken);
            }
        }
        return changes;
    }

    private static void addErrorsOnlyIn(Findings one, Findings other, List<FoundBeat> errors) {
        for (int index = 0; index < one.beats().size(); index++) {
            if (one.outcome(one.beats().get(index)).isError()
                    && isRightIn(other, one.beats().get(index), index)) {
                errors.add(new FoundBeat(one, index));
            }
        }
    }

    /**
     * Whether the other findings have this beat right. {@code hint} is its index there if only the threshold differs.
     */
    private static boolean isRightIn(Findings other, ComparedBeat beat, int hint) {
        List<ComparedBeat> beats = other.beats();
        if (beat.reference() == null) {
            long reach = Math.round(SAME_SECONDS * other.detection().record().rateHz());
            return beats
                    .subList(
                            other.comparison().firstFrom(beat.sample() - reach),
                            other.comparison().firstFrom(beat.sample() + reach + 1))
                    .stream()
                    .noneMatch(near -> other.outcome(near) == Outcome.FALSE_BEAT);
        }
        int index = hint < beats.size() && beats.get(hint).sample() == beat.sample()
                ? hint
                : other.comparison().nearest(beat.sample());
        return index >= 0
                && beats.get(index).judged()
                && !other.outcome(beats.get(index)).isError();
    }
}
