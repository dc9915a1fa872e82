package org.beatbench.detectors.autoencoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beatbench.signal.filter.Ranks;

/**
 * A threshold fitted to one record without labels: just above the scores of its dominant beat shape. A dominant paced
 * or bundle-branch shape therefore counts as normal.
 */
final class RecordThreshold {
    private static final int SAMPLED_BEATS = 256;
    private static final int FEWEST_BEATS = 16;
    private static final int POINT_STEP = 4;
    private static final double CORE_SHARE = 0.25;
    private static final double MEMBER_RADII = 2;
    private static final double DEVIATIONS = 2.5;
    private static final double MAD_TO_DEVIATION = 1.4826;

    private final int stride;
    private final List<Integer> beats = new ArrayList<>();
    private final List<float[]> shapes = new ArrayList<>();
    private int lastSegment;
    private float[] lastInput = new float[0];

    RecordThreshold(int beatCount) {
        // An odd stride cannot lock onto one phase of a bigeminy.
        stride = (beatCount / SAMPLED_BEATS) | 1;
    }

    /** Takes the segments in order, and keeps the shapes on both sides of an even spread of beats. */
    void offer(int segment, float[] input) {
        // The shift by one in every other stride keeps a trigeminy from locking too.
        if (segment == lastSegment + 1 && lastInput.length > 0 && (segment + segment / stride % 2) % stride == 0) {
            keep(segment, lastInput, input);
        }
        lastSegment = segment;
        lastInput = input;
    }

    private void keep(int beat, float[] before, float[] after) {
        int points = before.length / POINT_STEP;
        float[] shape = new float[2 * points];
        for (int i = 0; i < points; i++) {
            shape[i] = before[i * POINT_STEP];
            shape[points + i] = after[i * POINT_STEP];
        }
        beats.add(beat);
        shapes.add(shape);
    }

    /** Returns the threshold for these scores, or empty if too few beats were offered. */
    OptionalDouble fit(float[] scores) {
        if (shapes.size() < FEWEST_BEATS) {
            return OptionalDouble.empty();
        }
        double[] fromCentre = shapes.stream()
                .map(this::distancesFrom)
                .min(Comparator.comparingDouble(distances -> Ranks.quantile(distances, CORE_SHARE)))
                .orElseThrow();
        double radius = MEMBER_RADII * Ranks.quantile(fromCentre, CORE_SHARE);
        double[] members = IntStream.range(0, fromCentre.length)
                .filter(i -> fromCentre[i] <= radius)
                .mapToDouble(i -> scores[beats.get(i)])
                .toArray();
        double median = Ranks.quantile(members, 0.5);
        double spread = Ranks.quantile(
                Arrays.stream(members).map(score -> Math.abs(score - median)).toArray(), 0.5);
        return OptionalDouble.of(Math.min(1, median + DEVIATIONS * MAD_TO_DEVIATION * spread));
    }

    private double[] distancesFrom(float[] shape) {
        return shapes.stream()
                .mapToDouble(other -> Segments.error(shape, other))
                .toArray();
    }
}
