package org.beatbench.detectors;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Statistics of short runs of numbers, in which NaN stands for a missing one. */
public final class Values {
    private Values() {}

    public static boolean hasGap(float[] values) {
        for (float value : values) {
            if (Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** Of the values from {@code from} up to {@code to}, as far as there are any; NaN if there is none. */
    public static float quantile(float[] values, int from, int to, double share) {
        int first = Math.max(0, Math.min(values.length, from));
        float[] sorted = Arrays.copyOfRange(values, first, Math.max(first, Math.min(values.length, to)));
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Float.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Float.NaN : sorted[Math.min(count - 1, (int) (share * count))];
    }

    public static float quantile(float[] values, double share) {
        return quantile(values, 0, values.length, share);
    }

    public static float[] of(int count, IntToDoubleFunction value) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) value.applyAsDouble(i);
        }
        return values;
    }

    /** At least two values, interpolated linearly to another length. */
    public static float[] stretched(float[] cut, int length) {
        double step = (cut.length - 1.0) / (length - 1);
        return of(length, i -> {
            int left = Math.min((int) (i * step), cut.length - 2);
            return cut[left] + (i * step - left) * (cut[left + 1] - cut[left]);
        });
    }

    /** The same on every machine, as a model's inputs must be. */
    public static float log(double value) {
        return (float) StrictMath.log(value);
    }
}
