package org.beatbench.detectors.af;

import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.RunningMedian;

/**
 * What {@code af} reads: six numbers for each RR interval that say how it stands to its neighbours. Ectopic beats make
 * a rhythm irregular too, but its intervals recur; in fibrillation they do not. Only sums, products and quotients are
 * used, so the inputs are the same on every machine.
 */
public final class RrPattern {
    public static final int CHANNELS = 6;

    /** The intervals that one run of the network decides, and those that it reads on each side of them. */
    public static final int DECIDED = 126;

    public static final int MARGIN = 65;
    public static final int LENGTH = DECIDED + 2 * MARGIN;

    /** The further intervals on each side that the numbers are worked out from. */
    public static final int CONTEXT = 13;

    private static final float USUAL_SECONDS = 0.75f;

    /** A relative difference of this size takes half the range, so that int8 keeps the small ones apart. */
    private static final float KNEE = 0.06f;

    private RrPattern() {}

    /**
     * Returns the RR intervals in seconds for one run, starting {@code MARGIN + CONTEXT} before beat {@code first}. The
     * record is mirrored at its ends.
     */
    public static float[] intervals(LeadBeats beats, int first) {
        int last = Math.max(1, beats.count() - 2);
        return Values.of(LENGTH + 2 * CONTEXT, i -> {
            int folded = Math.floorMod(first - MARGIN - CONTEXT + i - 1, 2 * last);
            return Math.max(0.15, Math.min(3, beats.intervalSeconds(1 + Math.min(folded, 2 * last - folded))));
        });
    }

    public static float[] input(float[] intervals) {
        float[] input = new float[LENGTH * CHANNELS];
        float[] medians = RunningMedian.of(intervals, 4);
        for (int place = 0, at = CONTEXT; place < input.length; at++) {
            float own = intervals[at];
            float nearest = 2;
            float nearestPair = 2;
            int alike = 0;
            for (int lag = 1 - CONTEXT; lag < CONTEXT; lag++) {
                float apart = lag == 0 ? 2 : Math.abs(difference(own, intervals[at + lag]));
                alike += apart < KNEE / 2 ? 1 : 0;
                nearest = Math.abs(lag) <= 4 ? Math.min(nearest, apart) : nearest;
                nearestPair = Math.min(
                        nearestPair, Math.max(apart, Math.abs(difference(intervals[at - 1], intervals[at + lag - 1]))));
            }
            input[place++] = Math.max(-1, Math.min(1, difference(own, USUAL_SECONDS)));
            input[place++] = pressed(difference(own, intervals[at - 1]));
            input[place++] = pressed(difference(own, medians[at]));
            input[place++] = 2 * pressed(nearest) - 1;
            input[place++] = 2 * pressed(nearestPair) - 1;
            input[place++] = alike / (CONTEXT - 1f) - 1;
        }
        return input;
    }

    private static float difference(float one, float other) {
        return 2 * (one - other) / (one + other);
    }

    private static float pressed(float difference) {
        return difference / (KNEE + Math.abs(difference));
    }
}
