package org.beatbench.signal.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.signal.detect.Findings;
import org.jspecify.annotations.Nullable;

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
    private record Wave(int from, int to, int step, double weight, double limit) {
        int length() {
            return (to - from) / step;
        }
    }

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

    /** Up to this many points are all kept. Of more, only a few recent ones are, and the others are made again. */
    private static final int MOST_KEPT = 1 << 17;

    private static final int RECENT = 8191;
    private static final int MOST_FOR_MEAN = 20_000;

    private record Point(int beat, float[] values) {}

    private final BeatShapes shapes;
    private final Findings findings;
    private final double overall;
    private final int length;
    private final @Nullable Point[] kept;

    BeatSpace(BeatShapes shapes, Findings findings) {
        this.shapes = shapes;
        this.findings = findings;
        kept = new Point[shapes.count() <= MOST_KEPT ? shapes.count() : RECENT];
        length = TIMING_VALUES
                + shapes.leads().size() * WAVES.stream().mapToInt(Wave::length).sum();
        overall = IntStream.range(0, shapes.count())
                .mapToDouble(shapes::usualInterval)
                .sorted()
                .skip(shapes.count() / 2)
                .findFirst()
                .orElse(1);
    }

    private float[] place(int beat) {
        float[] point = new float[length];
        int at = 0;
        for (int lead = 0; lead < shapes.leads().size(); lead++) {
            float[] curve = shapes.curve(lead, beat);
            for (Wave wave : WAVES) {
                cut(lead, curve, wave, point, at);
                at += wave.length();
            }
        }
        double before = shapes.interval(beat);
        double usual = shapes.usualInterval(beat);
        float score = findings.score(findings.beats().get(beat));
        point[at] = ratio(before, usual, PREMATURITY);
        point[at + 1] = ratio(shapes.interval(beat + 1), usual, PAUSE);
        point[at + 2] = ratio(before, shapes.interval(beat - 1), 1);
        point[at + 3] = ratio(before, overall, 1);
        point[at + 4] = Float.isFinite(score) ? (float) (SCORE * Math.sqrt(score)) : 0;
        return point;
    }

    /**
     * Writes a wave less its own mean. A large one counts by the root of its size, since large beats differ more
     * without being more unlike.
     */
    private static void cut(int lead, float[] curve, Wave wave, float[] point, int first) {
        int end = first + wave.length();
        float share = 1f / wave.step;
        float mean = 0;
        for (int i = first, at = wave.from; i < end; i++, at += wave.step) {
            float sum = 0;
            for (int offset = 0; offset < wave.step; offset++) {
                sum += curve[at + offset];
            }
            point[i] = sum * share;
            mean += point[i];
        }
        mean /= wave.length();
        float squares = Float.MIN_NORMAL;
        for (int i = first; i < end; i++) {
            squares += (point[i] - mean) * (point[i] - mean);
        }
        double size = Math.sqrt(squares);
        double scale = (lead == 0 ? 1 : SECOND_LEAD)
                * wave.weight
                * Math.min(wave.limit, Math.min(size, Math.sqrt(size)))
                / size;
        for (int i = first; i < end; i++) {
            point[i] = (point[i] - mean) * (float) scale;
        }
    }

    private static float ratio(double interval, double other, double weight) {
        double log = Math.log(interval / other);
        return Double.isNaN(log) ? 0 : (float) (weight * Math.max(-MOST_OFF_TIME, Math.min(MOST_OFF_TIME, log)));
    }

    /** Returns the squared distance between two beats' shapes. All distances here are squared. */
    static float shapeDistance(float[] one, float[] other) {
        return distance(one, other, 0, one.length - TIMING_VALUES);
    }

    /** Returns the squared distance between two beats' timing and detector scores. */
    static float timingDistance(float[] one, float[] other) {
        return distance(one, other, one.length - TIMING_VALUES, one.length);
    }

    float[] point(int beat) {
        Point known = kept[beat % kept.length];
        if (known == null || known.beat != beat) {
            known = new Point(beat, place(beat));
            kept[beat % kept.length] = known;
        }
        return known.values;
    }

    /** Returns the mean of some beats, from an even spread of them where they are very many. */
    float[] mean(int[] beats) {
        return mean(
                IntStream.iterate(0, index -> index < beats.length, index -> index + beats.length / MOST_FOR_MEAN + 1)
                        .map(index -> beats[index])
                        .toArray(),
                beat -> 1);
    }

    float[] mean(int[] beats, IntToDoubleFunction weight) {
        float[] mean = new float[length];
        double total = Arrays.stream(beats).mapToDouble(weight).sum();
        for (int beat : beats) {
            float[] point = point(beat);
            float share = (float) (weight.applyAsDouble(beat) / total);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += share * point[i];
            }
        }
        return mean;
    }

    /** The squared distance. */
    float distance(int beat, float[] from) {
        return distance(point(beat), from);
    }

    static float distance(float[] one, float[] other) {
        return distance(one, other, 0, one.length);
    }

    private static float distance(float[] one, float[] other, int from, int to) {
        // Four sums, since one would wait for its last term.
        float a = 0, b = 0, c = 0, d = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            a += (one[i] - other[i]) * (one[i] - other[i]);
            b += (one[i + 1] - other[i + 1]) * (one[i + 1] - other[i + 1]);
            c += (one[i + 2] - other[i + 2]) * (one[i + 2] - other[i + 2]);
            d += (one[i + 3] - other[i + 3]) * (one[i + 3] - other[i + 3]);
        }
        for (; i < to; i++) {
            a += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return (a + b) + (c + d);
    }
}
