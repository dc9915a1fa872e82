package org.beatbench.detectors;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.signal.record.Signal;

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

    /**
     * Returns a quantile of the known values from {@code from} up to {@code to}, or NaN if there are none. The range
     * may reach outside the array.
     */
    public static float quantile(float[] values, int from, int to, double share) {
        int first = Math.max(0, Math.min(values.length, from));
        float[] known = new float[Math.max(first, Math.min(values.length, to)) - first];
        int count = 0;
        for (int i = 0; i < known.length; i++) {
            known[count] = values[first + i];
            count += Float.isNaN(known[count]) ? 0 : 1;
        }
        return count == 0 ? Float.NaN : select(known, count, Math.min(count - 1, (int) (share * count)));
    }

    /** Returns the value of this rank among the first {@code count} by Hoare's selection, which reorders them. */
    private static float select(float[] values, int count, int rank) {
        for (int low = 0, high = count - 1; low < high; ) {
            float pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (pivot < values[right]) {
                    right--;
                }
                if (left <= right) {
                    float held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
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

    /** Takes the mean out of some samples, in place, and with {@code tilted} their slope too. */
    public static float[] level(float[] part, boolean tilted) {
        int length = part.length;
        float middle = (length - 1) / 2f;
        float mean = 0;
        float slope = 0;
        for (int i = 0; i < length; i++) {
            mean += part[i];
            slope += part[i] * (i - middle);
        }
        mean /= length;
        slope = tilted ? 12 * slope / length / (length * length - 1) : 0;
        for (int i = 0; i < length; i++) {
            part[i] -= mean + slope * (i - middle);
        }
        return part;
    }

    /** Returns how alike two waves are, from -1 to 1, where 1 means equal shapes of equal size. */
    public static float likeness(float[] one, float[] other) {
        // One loop for the three sums, since each alone would wait for its last term.
        float both = 0, first = 0, second = 0;
        for (int i = 0; i < one.length; i++) {
            both += one[i] * other[i];
            first += one[i] * one[i];
            second += other[i] * other[i];
        }
        return 2 * both / (first + second + Float.MIN_NORMAL);
    }

    /** Returns the correlation of two waves whose means are 0. */
    public static double correlation(float[] one, float[] other) {
        return dot(one, other) / Math.sqrt((double) dot(one, one) * dot(other, other) + Float.MIN_NORMAL);
    }

    public static float dot(float[] one, float[] other) {
        float sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** Interpolates at least two values linearly to another length. */
    public static float[] stretched(float[] cut, int length) {
        double step = (cut.length - 1.0) / (length - 1);
        return of(length, i -> {
            int left = Math.min((int) (i * step), cut.length - 2);
            return cut[left] + (i * step - left) * (cut[left + 1] - cut[left]);
        });
    }

    /** Reads the samples around a place that may lie between two of them, by linear interpolation. */
    public static float[] at(Signal signal, double place, int before, int after) {
        long whole = (long) place;
        float[] wide = signal.read(whole - before, whole + after + 1);
        return of(before + after, i -> wide[i] + (place - whole) * (wide[i + 1] - wide[i]));
    }

    /** Returns the natural logarithm with the same bits on every machine, as a model's inputs need. */
    public static float log(double value) {
        // The quick logarithm is within a unit of its last place, which seldom decides the rounding to a float.
        double quick = Math.log(value);
        float below = (float) (quick * (1 - 1e-14));
        return below == (float) (quick * (1 + 1e-14)) ? below : (float) StrictMath.log(value);
    }

    /** Returns at most {@code most} of the indices below {@code count}, evenly spread. */
    public static IntStream spread(int count, int most) {
        int taken = Math.min(count, most);
        return IntStream.range(0, taken).map(i -> (int) ((i + 0.5) * count / taken));
    }
}
