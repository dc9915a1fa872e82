package org.beatbench.signal.study.groups;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.signal.detect.Findings;

/**
 * Each beat as a point, placed so that the distance between two says how unlike a reviewer would find them. Its parts
 * are the P wave, the QRS and the T wave of each lead, four interval ratios and the detector's score. The weights were
 * chosen on svdb and DS1.
 */
final class BeatSpace {
    /**
     * A stretch of the beat, averaged over {@code step} points. Its size is capped at {@code limit} before its weight
     * is applied.
     */
    private record Wave(int from, int to, int step, double weight, double limit) {}

    /** The P wave is small, so it counts double; noise there is far larger than any P wave, so it is cut off. */
    private static final List<Wave> WAVES = List.of(
            new Wave(BeatShapes.point(-248), BeatShapes.QRS_FROM, 2, 2, 0.2),
            new Wave(BeatShapes.QRS_FROM, BeatShapes.QRS_TO, 1, 1, 3),
            new Wave(BeatShapes.QRS_TO, BeatShapes.POINTS, 4, 0.6, 3));

    private static final double SECOND_LEAD = 0.7;
    private static final double PREMATURITY = 3;
    private static final double PAUSE = 0.6;
    private static final double SCORE = 0.5;

    /**
     * The logarithm of an interval ratio is capped here: beyond it a beat is simply early or late, and must not open
     * further groups.
     */
    private static final double MOST_OFF_TIME = 0.3;

    /** How many values at the end of a point hold the timing and the score. */
    private static final int TIMING_VALUES = 5;

    private final float[][] points;

    BeatSpace(BeatShapes shapes, Findings findings) {
        points = new float[shapes.count()][];
        double overall = IntStream.range(0, shapes.count())
                .mapToDouble(shapes::usualInterval)
                .sorted()
                .skip(shapes.count() / 2)
                .findFirst()
                .orElse(1);
        Arrays.parallelSetAll(points, beat -> {
            FloatBuffer point = FloatBuffer.allocate(2 * BeatShapes.POINTS);
            for (int lead = 0; lead < shapes.leads().size(); lead++) {
                for (Wave wave : WAVES) {
                    point.put(cut(shapes, lead, beat, wave));
                }
            }
            double before = shapes.interval(beat);
            double usual = shapes.usualInterval(beat);
            float score = findings.score(findings.beats().get(beat));
            point.put(ratio(before, usual, PREMATURITY))
                    .put(ratio(shapes.interval(beat + 1), usual, PAUSE))
                    .put(ratio(before, shapes.interval(beat - 1), 1))
                    .put(ratio(before, overall, 1))
                    .put(Float.isFinite(score) ? (float) (SCORE * Math.sqrt(score)) : 0);
            return Arrays.copyOf(point.array(), point.position());
        });
    }

    /**
     * Returns a wave less its own mean. A large one counts by the root of its size, since large beats differ more
     * without being more unlike.
     */
    private static float[] cut(BeatShapes shapes, int lead, int beat, Wave wave) {
        float[] values = new float[(wave.to - wave.from) / wave.step];
        float mean = 0;
        for (int at = 0; at < values.length * wave.step; at++) {
            float share = shapes.value(lead, beat, wave.from + at) / wave.step;
            values[at / wave.step] += share;
            mean += share / values.length;
        }
        double squares = Float.MIN_NORMAL;
        for (float value : values) {
            squares += (value - mean) * (value - mean);
        }
        double size = Math.sqrt(squares);
        double scale = (lead == 0 ? 1 : SECOND_LEAD)
                * wave.weight
                * Math.min(wave.limit, Math.min(size, Math.sqrt(size)))
                / size;
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) ((values[i] - mean) * scale);
        }
        return values;
    }

    private static float ratio(double interval, double other, double weight) {
        double log = Math.log(interval / other);
        return Double.isNaN(log) ? 0 : (float) (weight * Math.max(-MOST_OFF_TIME, Math.min(MOST_OFF_TIME, log)));
    }

    /** Returns the squared distance between two beats' shapes. All distances here are squared. */
    float shapeDistance(int one, int other) {
        return distance(points[one], points[other], 0, points[one].length - TIMING_VALUES);
    }

    /** Returns the squared distance between a beat's shape and that of a point, such as a mean of beats. */
    float shapeDistance(int beat, float[] point) {
        return distance(points[beat], point, 0, point.length - TIMING_VALUES);
    }

    /** Returns the squared distance between two beats' timing and detector scores. */
    float timingDistance(int one, int other) {
        return distance(points[one], points[other], points[one].length - TIMING_VALUES, points[one].length);
    }

    float[] point(int beat) {
        return points[beat];
    }

    float[] mean(int[] beats) {
        return mean(beats, beat -> 1);
    }

    float[] mean(int[] beats, IntToDoubleFunction weight) {
        float[] mean = new float[points[0].length];
        double total = Arrays.stream(beats).mapToDouble(weight).sum();
        for (int beat : beats) {
            float[] point = points[beat];
            float share = (float) (weight.applyAsDouble(beat) / total);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += share * point[i];
            }
        }
        return mean;
    }

    /** The squared distance. */
    float distance(int beat, float[] from) {
        return distance(points[beat], from);
    }

    static float distance(float[] one, float[] other) {
        return distance(one, other, 0, one.length);
    }

    private static float distance(float[] one, float[] other, int from, int to) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return sum;
    }
}
