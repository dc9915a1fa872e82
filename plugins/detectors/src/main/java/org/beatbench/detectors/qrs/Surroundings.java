package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Measures each peak against what lies around it: first the envelope alone, then the beats of an earlier pass. */
final class Surroundings {
    /** Of two humps nearer than this share of the refractory period, only the higher one is a peak. */
    private static final double PEAK_REACH = 0.875;

    private static final double APEX_SECONDS = 0.065;
    private static final double LEVEL_WINDOW_SECONDS = 1.5;
    private static final int LEVEL_WINDOWS = 7;
    /**
     * The level never falls below this share of the stretch's median, so that in an asystole it does not sink to that
     * of the P waves or the noise.
     */
    private static final float LEAST_LEVEL = 0.2f;

    private static final double NOISE_SECONDS = 0.8;
    /** The shares of the level below which a peak is not weighed, and below which it is not kept at all. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double NOTHING = 0.02;

    private static final int NEIGHBOURS = 32;
    private static final int FEWEST_NEIGHBOURS = 4;
    /** The neighbourhood moves on by this many beats at a time, which saves most of the sorting. */
    private static final int NEIGHBOURS_STEP = 4;
    /**
     * The quantile of the beats' heights that gives the level. It is low, so that the normal beats set the level even
     * where larger ventricular ones outnumber them.
     */
    private static final double LEVEL_QUANTILE = 0.16;

    private static final double INTERVAL_QUANTILE = 0.4;
    private static final double SHAPE_SECONDS = 0.13;

    private Surroundings() {}

    /** Returns the envelope's peaks, with their noise and a first guess of their level. */
    static List<Peak> peaks(Waves waves, QrsSettings settings) {
        float[] envelope = waves.envelope();
        int[] places = Series.peaks(envelope, waves.samples(PEAK_REACH * settings.refractoryMs() / 1000));
        int window = waves.samples(LEVEL_WINDOW_SECONDS);
        float[] levels = levels(envelope, window);
        double[] troughSums = new double[places.length + 1];
        for (int i = 0; i < places.length; i++) {
            troughSums[i + 1] =
                    troughSums[i] + envelope[Series.highest(envelope, i == 0 ? 0 : places[i - 1], places[i], -1)];
        }
        List<Peak> peaks = new ArrayList<>();
        int reach = waves.samples(NOISE_SECONDS);
        int first = 0;
        int end = 0;
        for (int at : places) {
            while (places[first] < at - reach) {
                first++;
            }
            while (end < places.length && places[end] <= at + reach) {
                end++;
            }
            if (envelope[at] > NOTHING * levels[at / window]) {
                Peak peak = new Peak(at, waves, waves.samples(APEX_SECONDS));
                peak.level = levels[at / window];
                peak.noise = (float) ((troughSums[end] - troughSums[first]) / (end - first));
                peak.role = peak.height > NEGLIGIBLE * peak.level ? Peak.Role.BY_HEIGHT : Peak.Role.NEGLIGIBLE;
                peaks.add(peak);
            }
        }
        return peaks;
    }

    /**
     * Returns for each window the median of the highest values of the windows around it. Silent windows are ignored.
     */
    private static float[] levels(float[] envelope, int window) {
        float[] highest = new float[envelope.length / window + 1];
        int[] rank = new int[highest.length];
        int count = 0;
        for (int i = 0; i * window < envelope.length; i++) {
            rank[i] = count;
            highest[count] = envelope[Series.highest(envelope, i * window, (i + 1) * window - 1, 1)];
            count += highest[count] > 0 ? 1 : 0;
        }
        float[] levels = new float[highest.length];
        if (count > 0) {
            float least = LEAST_LEVEL * Series.quantile(Arrays.copyOf(highest, count), 0.5);
            for (int i = 0; i < levels.length; i++) {
                int from = Math.max(0, Math.min(rank[i] - LEVEL_WINDOWS / 2, count - LEVEL_WINDOWS));
                levels[i] = Math.max(
                        least,
                        Series.quantile(Arrays.copyOfRange(highest, from, Math.min(count, from + LEVEL_WINDOWS)), 0.5));
            }
        }
        return levels;
    }

    /** Sets each peak's level, interval and likeness from the accepted peaks around it. */
    static void compareWithBeats(List<Peak> peaks, Waves waves) {
        Peak[] beats = peaks.stream().filter(peak -> peak.accepted).toArray(Peak[]::new);
        int count = Math.min(beats.length, NEIGHBOURS);
        if (count < FEWEST_NEIGHBOURS) {
            return;
        }
        // The shapes are indexed by point and then by beat, so that one pass over a row serves all neighbours at once.
        float[][] shapes = new float[2 * waves.samples(SHAPE_SECONDS) + 1][beats.length];
        float[] shape = new float[shapes.length];
        for (int beat = 0; beat < beats.length; beat++) {
            unitShape(waves.shape(), beats[beat], shape);
            for (int point = 0; point < shape.length; point++) {
                shapes[point][beat] = shape[point];
            }
        }
        float[] sums = new float[beats.length];
        int passed = 0;
        int from = -1;
        float level = 0;
        float interval = 0;
        for (Peak peak : peaks) {
            int wanted = Math.max(
                    0,
                    Math.min(
                            (passed + NEIGHBOURS_STEP / 2) / NEIGHBOURS_STEP * NEIGHBOURS_STEP - count / 2,
                            beats.length - count));
            if (wanted != from) {
                from = wanted;
                level = quantile(from, from + count, LEVEL_QUANTILE, beat -> beats[beat].height);
                interval = quantile(
                        from + 1,
                        from + count,
                        INTERVAL_QUANTILE,
                        beat -> beats[beat].seconds - beats[beat - 1].seconds);
            }
            peak.level = level;
            peak.interval = interval;
            if (peak.role == Peak.Role.NEGLIGIBLE) {
                continue;
            }
            unitShape(waves.shape(), peak, shape);
            correlate(shape, shapes, from, from + count, sums);
            if (peak.accepted) {
                sums[passed++] = 0;
            }
            peak.likeness = secondHighest(sums, from, from + count);
        }
    }

    private static float quantile(int from, int to, double share, IntToDoubleFunction value) {
        float[] values = new float[to - from];
        for (int i = from; i < to; i++) {
            values[i - from] = (float) value.applyAsDouble(i);
        }
        return Series.quantile(values, share);
    }

    private static void correlate(float[] shape, float[][] shapes, int from, int to, float[] sums) {
        Arrays.fill(sums, from, to, 0);
        int point = 0;
        // Four rows a pass, since reading and writing the sums costs as much as the products.
        for (; point + 4 <= shape.length; point += 4) {
            float[] rowA = shapes[point], rowB = shapes[point + 1], rowC = shapes[point + 2], rowD = shapes[point + 3];
            float a = shape[point], b = shape[point + 1], c = shape[point + 2], d = shape[point + 3];
            for (int beat = from; beat < to; beat++) {
                sums[beat] += (a * rowA[beat] + b * rowB[beat]) + (c * rowC[beat] + d * rowD[beat]);
            }
        }
        for (; point < shape.length; point++) {
            for (int beat = from; beat < to; beat++) {
                sums[beat] += shape[point] * shapes[point][beat];
            }
        }
    }

    /** Returns the second highest value. The highest would mislead, since one artefact may well resemble one other. */
    private static float secondHighest(float[] values, int from, int to) {
        float best = 0;
        float second = 0;
        for (int i = from; i < to; i++) {
            if (values[i] > second) {
                second = values[i] > best ? best : values[i];
                best = values[i] > best ? values[i] : best;
            }
        }
        return second;
    }

    /** Fills {@code shape} with the samples around a peak's apex, at mean 0 and length 1. */
    private static void unitShape(float[] samples, Peak peak, float[] shape) {
        int first = peak.apex(samples, 1) - shape.length / 2;
        float sum = 0;
        for (int i = 0; i < shape.length; i++) {
            shape[i] = samples[Math.max(0, Math.min(samples.length - 1, first + i))];
            sum += shape[i];
        }
        float mean = sum / shape.length;
        float squares = Float.MIN_NORMAL;
        for (float value : shape) {
            squares += (value - mean) * (value - mean);
        }
        float scale = (float) (1 / Math.sqrt(squares));
        for (int i = 0; i < shape.length; i++) {
            shape[i] = (shape[i] - mean) * scale;
        }
    }
}
