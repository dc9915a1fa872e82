package org.beatbench.signal.groups;

import java.util.Arrays;
import org.beatbench.signal.detect.Findings;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
/** Each beat as a point, placed so that the distance between two says how unlike a reviewer would find them. */
final class BeatSpace {
    private final float[][] points;

    BeatSpace(BeatShapes shapes, Findings findings) {
        points = new float[shapes.count()][];
        double[] w = {G.k("p", 2), G.k("t", 0.6), G.k("second", 0.7), G.k("pre", 3), G.k("post", 1), G.k("prev", 1), G.k("global", 1), G.k("score", 0.5), G.k("norm", 0.5), G.k("clip", 0.5), G.k("pclip", 0.2)};
        double overall = IntStream.range(0, shapes.count()).mapToDouble(shapes::usualInterval).sorted().skip(shapes.count() / 2).findFirst().orElse(1);
        Arrays.setAll(points, beat -> {
            FloatBuffer point = FloatBuffer.allocate(200);
            for (int lead = 0; lead < shapes.leads().size(); lead++) {
                double weight = lead == 0 ? 1 : w[2];
                put(point, shapes, lead, beat, BeatShapes.point(-248), BeatShapes.QRS_FROM, 2, weight * w[0], 0, w[10]);
                put(point, shapes, lead, beat, BeatShapes.QRS_FROM, BeatShapes.QRS_TO, 1, weight, w[8], 9);
                put(point, shapes, lead, beat, BeatShapes.QRS_TO, BeatShapes.POINTS, 4, weight * w[1], w[8], 9);
            }
            double usual = shapes.usualInterval(beat);
            point.put(ratio(shapes.interval(beat), usual, w[3], w[9])).put(ratio(shapes.interval(beat + 1), usual, w[4], w[9]))
                    .put(ratio(shapes.interval(beat), shapes.interval(beat - 1), w[5], w[9])).put(ratio(shapes.interval(beat), overall, w[6], w[9]));
            float score = findings.score(findings.beats().get(beat));
            point.put(Float.isFinite(score) ? (float) (w[7] * Math.sqrt(score)) : 0);
            return Arrays.copyOf(point.array(), point.position());
        });
    }

    private static void put(FloatBuffer point, BeatShapes shapes, int lead, int beat, int from, int to, int step, double weight, double norm, double clip) {
        int start = point.position();
        float mean = 0;
        for (int at = from; at + step <= to; at += step) {
            float sum = 0;
            for (int i = 0; i < step; i++) {
                sum += shapes.value(lead, beat, at + i) / step;
            }
            point.put(sum);
            mean += sum;
        }
        mean /= point.position() - start;
        double squares = 0;
        for (int i = start; i < point.position(); i++) {
            point.put(i, point.get(i) - mean);
            squares += point.get(i) * point.get(i);
        }
        double size = Math.sqrt(squares);
        double scale = weight / Math.pow(Math.max(1, size), norm) * Math.min(1, clip / (size + 1e-9));
        for (int i = start; i < point.position(); i++) {
            point.put(i, (float) (point.get(i) * scale));
        }
    }

    private static float ratio(double interval, double other, double weight, double clip) {
        double log = Math.log(interval / other);
        return Double.isNaN(log) ? 0 : (float) (weight * Math.max(-clip, Math.min(clip, log)));
    }

    float[] point(int beat) {
        return points[beat];
    }

    float[] mean(int[] beats) {
        float[] mean = new float[points[0].length];
        for (int beat : beats) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += points[beat][i];
            }
        }
        for (int i = 0; i < mean.length; i++) {
            mean[i] /= beats.length;
        }
        return mean;
    }

    /** The squared distance. */
    float distance(int beat, float[] from) {
        float[] point = points[beat];
        float sum = 0;
        for (int i = 0; i < point.length; i++) {
            sum += (point[i] - from[i]) * (point[i] - from[i]);
        }
        return sum;
    }
}
