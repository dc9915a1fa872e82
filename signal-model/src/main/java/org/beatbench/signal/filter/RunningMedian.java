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
        float[] medians = new float[values.length];
        float[] sorted = new float[2 * reach + 2];
        int count = 0;
        for (int at = -reach; at < values.length; at++) {
            if (at + reach < values.length && !Float.isNaN(values[at + reach])) {
                int place = placeOf(sorted, count, values[at + reach]);
                System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
                sorted[place] = values[at + reach];
            }
            if (at > reach && !Float.isNaN(values[at - reach - 1])) {
                int place = placeOf(sorted, count, values[at - reach - 1]);
                System.arraycopy(sorted, place + 1, sorted, place, --count - place);
            }
            if (at >= 0) {
                medians[at] = Float.isNaN(values[at]) ? Float.NaN : sorted[count / 2];
            }
        }
        return medians;
    }

    private static int placeOf(float[] sorted, int count, float value) {
        int found = Arrays.binarySearch(sorted, 0, count, value);
        return found < 0 ? -found - 1 : found;
    }
}
