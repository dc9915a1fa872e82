package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;

/**
 * Measures whether the beats follow P waves that are alike, which they do not in atrial fibrillation. It looks only at
 * beats that end a long interval, since before the others the last T wave looks just as much alike.
 */
final class PWaves {
    /** Below this probability of AF, the P waves are not examined. */
    static final float IRREGULAR = 0.2f;

    /** P waves begin to count against AF at the correlation {@code FAINT}, and rule it out at {@code CLEAR}. */
    private static final double FAINT = 0.5;

    private static final double CLEAR = 0.8;

    private static final double SHORTEST_SECONDS = 0.6;

    /**
     * In samples at {@link Zone#RATE_HZ}: the window before and after the mark, and the P wave's part before the QRS's
     * onset.
     */
    private static final int BEFORE = 54;

    private static final int AFTER = 10;
    private static final int LONGEST_ONSET = 22;
    private static final int P_FROM = 30;
    private static final int P_TO = 3;

    /** The QRS begins with the first slope that passes this share of its steepest. */
    private static final double STEEP = 0.15;

    /** The like beats on each side that a P wave is compared with, and the beats over which that is averaged. */
    private static final int COMPARED = 5;

    private static final int REACH = 12;
    private static final int FEWEST = 3;

    private PWaves() {}

    /**
     * Returns a factor for each beat: 1 where no P waves can be seen around it, falling to 0 where they are clear in
     * either lead. They are sought only near the beats that {@code af} finds irregular at all.
     */
    static float[] absence(LeadBeats beats, IntPredicate ordinary, float[] af) {
        Periods irregular = Periods.of(IntStream.range(0, af.length)
                        .filter(beat -> af[beat] > IRREGULAR)
                        .mapToObj(beat -> new Periods.Period(beat, beat + 1)))
                .widened(2 * REACH);
        int[] late = IntStream.range(1, beats.count())
                .filter(beat -> irregular.contains(beat) && ordinary.test(beat) && isLate(beats, beat))
                .toArray();
        List<float[]> byLead = beats.leads().stream()
                .map(lead -> correlations(ScreenInput.filtered(lead), beats, late))
                .toList();
        return Values.of(beats.count(), beat -> {
            int from = Sorted.firstWhere(late.length, i -> late[i] >= beat - REACH);
            int to = Sorted.firstWhere(late.length, i -> late[i] > beat + REACH);
            double likeness = to - from < FEWEST
                    ? 0
                    : byLead.stream()
                            .mapToDouble(each -> IntStream.range(from, to)
                                            .mapToDouble(i -> each[i])
                                            .sum()
                                    / (to - from))
                            .max()
                            .orElse(0);
            return Math.max(0, Math.min(1, (CLEAR - likeness) / (CLEAR - FAINT)));
        });
    }

    private static boolean isLate(LeadBeats beats, int beat) {
        double own = beats.intervalSeconds(beat);
        return own >= SHORTEST_SECONDS
                && own
                        >= 0.98
                                * IntStream.rangeClosed(beat - 4, beat + 4)
                                        .mapToDouble(beats::intervalSeconds)
                                        .sum()
                                / 9;
    }

    /** Returns the correlation of each late beat's P wave with the mean of its neighbours' P waves. */
    private static float[] correlations(Signal lead, LeadBeats beats, int[] late) {
        RecentResults<float[]> windows = new RecentResults<>(4 * COMPARED, index -> {
            long mark = Math.round(beats.seconds(late[index]) * Zone.RATE_HZ);
            return lead.read(mark - BEFORE, mark + AFTER);
        });
        return Values.of(late.length, index -> {
            float[] mean = new float[BEFORE + AFTER];
            for (int other = Math.max(0, index - COMPARED);
                    other < Math.min(late.length, index + COMPARED + 1);
                    other++) {
                float[] window = windows.get(other);
                for (int i = 0;
                        i < mean.length && other != index && !Float.isNaN(window[0] + window[window.length - 1]);
                        i++) {
                    mean[i] += window[i];
                }
            }
            int onset = onset(mean);
            double correlation = 1
                    - Zone.mismatch(
                            Zone.level(Arrays.copyOfRange(windows.get(index), onset - P_FROM, onset - P_TO), true),
                            Zone.level(Arrays.copyOfRange(mean, onset - P_FROM, onset - P_TO), true));
            return Double.isNaN(correlation) ? 0 : correlation;
        });
    }

    /**
     * Returns the index at which the QRS begins. A wide QRS begins long before its mark, and would otherwise pass for a
     * P wave that never changes.
     */
    private static int onset(float[] beat) {
        float[] slopes = Values.of(beat.length - 1, i -> Math.abs(beat[i + 1] - beat[i]));
        float steepest = Values.quantile(slopes, BEFORE - LONGEST_ONSET, slopes.length, 1);
        int onset = BEFORE;
        for (int i = BEFORE; i >= BEFORE - LONGEST_ONSET && onset - i <= 4; i--) {
            onset = slopes[i] > STEEP * steepest ? i : onset;
        }
        return onset;
    }
}
