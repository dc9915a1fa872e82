package org.beatbench.detectors.qrs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.beatbench.detectors.Values;

/**
 * Places the mark of each beat on its tallest peak. Where a QRS has two peaks of nearly one height, it takes the one on
 * which the beats before it were marked, so that the intervals do not jump as the peaks take turns.
 */
final class Marks {
    /** The factor that favours the side, up or down, on which most beats peak. */
    private static final double USUAL_SIDE_BIAS = 1.6;
    /** Another peak within this time may be marked instead, if it has this share of the tallest one's height. */
    private static final double RIVAL_SECONDS = 0.1;

    private static final double RIVAL_HEIGHT = 0.7;
    private static final double SHAPE_SECONDS = 0.13;
    private static final double ALIKE = 0.8;
    private static final int REMEMBERED = 8;

    /** The samples around the latest marks. */
    private final Deque<float[]> latest = new ArrayDeque<>();

    /** Returns the places of the next beats, to a fraction of a sample. */
    double[] of(List<Peak> beats, Waves waves) {
        float[] shape = waves.shape();
        long upright =
                beats.stream().filter(peak -> peak.apex(shape, 1) == peak.top).count();
        double bias = 2 * upright >= beats.size() ? USUAL_SIDE_BIAS : 1 / USUAL_SIDE_BIAS;
        double[] places = new double[beats.size()];
        for (int beat = 0; beat < places.length; beat++) {
            int mark = likeTheLatest(beats.get(beat).apex(shape, bias), bias, waves);
            latest.addLast(Series.around(shape, mark, waves.samples(SHAPE_SECONDS)));
            if (latest.size() > REMEMBERED) {
                latest.removeFirst();
            }
            places[beat] = Series.vertex(shape, mark);
        }
        return places;
    }

    private int likeTheLatest(int tallest, double bias, Waves waves) {
        float[] shape = waves.shape();
        int reach = waves.samples(RIVAL_SECONDS);
        double least = RIVAL_HEIGHT * height(shape[tallest], bias);
        int best = tallest;
        for (int at = Math.max(1, tallest - reach); at <= Math.min(shape.length - 2, tallest + reach); at++) {
            boolean turns = shape[at] * (shape[at] - shape[at - 1]) > 0 && shape[at] * (shape[at] - shape[at + 1]) >= 0;
            if (turns && at != best && height(shape[at], bias) > least && support(at, waves) > support(best, waves)) {
                best = at;
            }
        }
        return best;
    }

    private static double height(float value, double bias) {
        return value > 0 ? bias * value : -value;
    }

    private double support(int mark, Waves waves) {
        float[] own = Series.around(waves.shape(), mark, waves.samples(SHAPE_SECONDS));
        double sum = 0;
        for (float[] other : latest) {
            sum += Math.max(0, Values.likeness(own, other) - ALIKE);
        }
        return sum;
    }
}
