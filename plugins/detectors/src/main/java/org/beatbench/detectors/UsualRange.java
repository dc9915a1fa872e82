package org.beatbench.detectors;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.FeatureTable;

/** Sets a beat's measurements against those of a record's usual beats. Each beat is a row of measurements. */
public final class UsualRange {
    /**
     * A row is typical within this many times the median distance from the median row; few ectopic beats lie that near.
     */
    private static final double TYPICAL_DISTANCES = 1.5;

    private UsualRange() {}

    /** Returns the rows that lie near most others. */
    public static List<float[]> typical(List<float[]> rows) {
        if (rows.isEmpty()) {
            return rows;
        }
        int width = rows.get(0).length;
        float[] centres = Values.of(width, i -> Values.quantile(column(rows, i), 0.5));
        float[] spreads = Values.of(
                width,
                i -> 1e-6
                        + Values.quantile(Values.of(rows.size(), row -> Math.abs(rows.get(row)[i] - centres[i])), 0.5));
        float[] distances = Values.of(
                rows.size(),
                row -> IntStream.range(0, width)
                        .mapToDouble(i -> Math.min(10, Math.abs(rows.get(row)[i] - centres[i]) / spreads[i]))
                        .sum());
        double limit = TYPICAL_DISTANCES * Values.quantile(distances, 0.5);
        return IntStream.range(0, rows.size())
                .filter(row -> distances[row] <= limit)
                .mapToObj(rows::get)
                .toList();
    }

    /**
     * Lists a beat's measurements beside the 5% and 95% quantiles of the usual beats. One that the beat lacks is left
     * out.
     */
    public static FeatureTable table(
            List<String> titles, float[] beat, List<float[]> usual, Map<BeatClass, Float> probabilities) {
        return new FeatureTable(
                IntStream.range(0, titles.size())
                        .filter(i -> !Float.isNaN(beat[i]))
                        .mapToObj(i -> new FeatureTable.Feature(
                                titles.get(i),
                                beat[i],
                                Values.quantile(column(usual, i), 0.05),
                                Values.quantile(column(usual, i), 0.95)))
                        .toList(),
                probabilities);
    }

    private static float[] column(List<float[]> rows, int index) {
        return Values.of(rows.size(), row -> rows.get(row)[index]);
    }
}
