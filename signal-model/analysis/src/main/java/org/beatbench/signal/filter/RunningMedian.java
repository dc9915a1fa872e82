package org.beatbench.signal.filter;

import java.util.Arrays;

/** The median of a sliding window. */
public final class RunningMedian {
    private RunningMedian() {}

    /**
     * Replaces each value by the median of those within {@code reach} of it. A NaN stays NaN, and is left out of its
     * neighbours' medians.
     */
    public static float[] of(float[] values, int reach) {
        float[] medians = quantiles(values, reach, reach, 0.5);
        for (int at = 0; at < values.length; at++) {
            medians[at] = Float.isNaN(values[at]) ? Float.NaN : medians[at];
        }
        return medians;
    }

    /**
     * Returns for each place a quantile of the known values from {@code before} places earlier to {@code after} places
     * later, or NaN if there are none.
     */
    public static float[] quantiles(float[] values, int before, int after, double share) {
        float[] found = new float[values.length];
        float[] sorted = new float[before + after + 2];
        int count = 0;
        for (int at = -after; at < values.length; at++) {
            if (at + after < values.length && !Float.isNaN(values[at + after])) {
                int place = placeOf(sorted, count, values[at + after]);
                System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
                sorted[place] = values[at + after];
            }
            if (at > before && !Float.isNaN(values[at - before - 1])) {
                int place = placeOf(sorted, count, values[at - before - 1]);
                System.arraycopy(sorted, place + 1, sorted, place, --count - place);
            }
            if (at >= 0) {
                found[at] = count == 0 ? Float.NaN : sorted[Math.min(count - 1, (int) (share * count))];
            }
        }
        return found;
    }

    private static int placeOf(float[] sorted, int count, float value) {
        int found = Arrays.binarySearch(sorted, 0, count, value);
        return found < 0 ? -found - 1 : found;
    }
}
