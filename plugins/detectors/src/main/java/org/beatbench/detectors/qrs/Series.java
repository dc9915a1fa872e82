package org.beatbench.detectors.qrs;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/** Signal operations that both beat finders use on a stretch of samples. None shifts a wave in time. */
final class Series {
    private Series() {}

    /**
     * Sets to zero, in place, the gaps in a filtered stretch and what is mere rounding error of the {@code raw}
     * samples. A finder that is blind to gain would otherwise see beats in a flat line.
     */
    static float[] silence(float[] filtered, float[] raw) {
        for (int i = 0; i < filtered.length; i++) {
            if (!(size(filtered[i]) > 1e-9f * size(raw[i]) + 1e-18f)) {
                filtered[i] = 0;
            }
        }
        return filtered;
    }

    /** Java's quick compiler takes the size of a double without a branch, but not that of a float. */
    private static float size(float value) {
        return (float) Math.abs((double) value);
    }

    /** Returns a signal computed from stretches of another, each with margins in which the steps can settle. */
    static Signal derived(Signal source, double marginSeconds, UnaryOperator<float[]> steps) {
        int margin = (int) (marginSeconds * source.rateHz());
        return BlockSignal.of(
                source.rateHz(),
                source.length(),
                (from, to) -> Arrays.copyOfRange(
                        steps.apply(source.read(from - margin, to + margin)), margin, margin + (int) (to - from)));
    }

    /** Returns where the parabola through an extreme sample and its neighbours turns, at most half a sample away. */
    static double vertex(float[] values, int at) {
        if (at == 0 || at == values.length - 1) {
            return at;
        }
        double shift = (values[at - 1] - values[at + 1]) / (2.0 * (values[at - 1] - 2 * values[at] + values[at + 1]));
        return Math.abs(shift) <= 0.5 ? at + shift : at;
    }

    /** Returns the slope per second, by central differences. */
    static float[] slope(float[] samples, double rateHz) {
        float[] out = new float[samples.length];
        float factor = (float) (rateHz / 2);
        for (int i = 1; i < out.length - 1; i++) {
            out[i] = (samples[i + 1] - samples[i - 1]) * factor;
        }
        return out;
    }

    /**
     * Returns the centred mean over {@code width} samples. The outermost two count in part, so any width means the same
     * at any rate.
     */
    static float[] mean(float[] samples, double width) {
        double reach = Math.max(0, (width - 1) / 2);
        int whole = (int) reach;
        float[] padded = new float[samples.length + 2 * whole + 2];
        System.arraycopy(samples, 0, padded, whole + 1, samples.length);
        float part = (float) (reach - whole);
        float scale = (float) (1 / (2 * reach + 1));
        float[] out = new float[samples.length];
        double sum = 0;
        for (int i = 1; i <= 2 * whole; i++) {
            sum += padded[i];
        }
        for (int i = 0; i < out.length; i++) {
            sum += (double) padded[i + 2 * whole + 1] - padded[i];
            // The running sum keeps a trace of rounding, which must not outlast the signal into a silence.
            out[i] = samples[i] == 0 && padded[i] == 0
                    ? 0
                    : ((float) sum + part * (padded[i] + padded[i + 2 * whole + 2])) * scale;
        }
        return out;
    }

    /**
     * Returns, in ascending order, the indices of the positive values that are the highest within {@code reach} samples
     * to each side.
     */
    static int[] peaks(float[] values, int reach) {
        int[] found = new int[values.length / 2 + 1];
        int count = 0;
        for (int i = 1; i < values.length - 1; i++) {
            if (values[i] > values[i - 1]
                    && values[i] >= values[i + 1]
                    && values[i] > 0
                    && isHighest(values, i, reach)) {
                found[count++] = i;
                i += reach;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /**
     * Tells whether a value is the highest within reach; of equal ones the first counts. It looks outwards, since a
     * higher sample is usually near.
     */
    private static boolean isHighest(float[] values, int at, int reach) {
        float value = values[at];
        for (int offset = 2; offset <= reach; offset++) {
            if ((at >= offset && values[at - offset] >= value)
                    || (at + offset < values.length && values[at + offset] > value)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the first place from {@code first} to {@code last} where {@code sign} times the value is highest. Gaps
     * are passed over.
     */
    static int highest(float[] values, int first, int last, float sign) {
        int best = Math.max(0, first);
        float most = Float.NEGATIVE_INFINITY;
        for (int i = best, end = Math.min(last, values.length - 1); i <= end; i++) {
            if (sign * values[i] > most) {
                most = sign * values[i];
                best = i;
            }
        }
        return best;
    }

    /** Returns the samples within {@code reach} of a place. Past an end, the last sample is held. */
    static float[] around(float[] samples, int middle, int reach) {
        float[] part = new float[2 * reach + 1];
        for (int i = 0; i < part.length; i++) {
            part[i] = samples[Math.max(0, Math.min(samples.length - 1, middle - reach + i))];
        }
        return part;
    }

    /** Returns the samples for which a wave stays above half its height, or NaN if it does so beyond {@code reach}. */
    static double widthAtHalf(float[] samples, int apex, float baseline, int reach) {
        return toHalf(samples, apex, baseline, reach, -1) + toHalf(samples, apex, baseline, reach, 1);
    }

    private static double toHalf(float[] samples, int apex, float baseline, int reach, int direction) {
        float height = samples[apex] - baseline;
        float before = 1;
        for (int step = 1; step < reach; step++) {
            int at = apex + direction * step;
            float share = at < 0 || at >= samples.length ? Float.NaN : (samples[at] - baseline) / height;
            if (!(share > 0.5f)) {
                return step - (0.5f - share) / (before - share);
            }
            before = share;
        }
        return Double.NaN;
    }

    /** Sorts the values, and returns the one that {@code share} of them lie below. */
    static float quantile(float[] values, double share) {
        Arrays.sort(values);
        double at = share * (values.length - 1);
        int below = (int) at;
        return (float)
                (values[below] + (at - below) * (values[Math.min(below + 1, values.length - 1)] - values[below]));
    }
}
