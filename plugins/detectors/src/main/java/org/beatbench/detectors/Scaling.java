package org.beatbench.detectors;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Brings measurements in many units to one range, as a model card states it: each less its centre, times its factor,
 * within {@code ±limit}. A missing one becomes 0.
 */
public record Scaling(float[] centres, float[] factors, float limit) {
    public Scaling {
        if (centres.length != factors.length || !(limit > 0)) {
            throw new IllegalArgumentException("the scaling in 'preprocessing' does not fit together");
        }
    }

    /** Returns the scaling that gives each column of these rows mean 0 and standard deviation 1. */
    public static Scaling fitting(List<float[]> rows, float limit) {
        float[] centres = new float[rows.get(0).length];
        float[] factors = new float[centres.length];
        for (int column = 0; column < centres.length; column++) {
            SummaryStatistics values = new SummaryStatistics();
            for (float[] row : rows) {
                if (Float.isFinite(row[column])) {
                    values.addValue(row[column]);
                }
            }
            boolean varies = values.getStandardDeviation() > 0;
            centres[column] = varies ? (float) values.getMean() : 0;
            factors[column] = varies ? (float) (1 / values.getStandardDeviation()) : 0;
        }
        return new Scaling(centres, factors, limit);
    }

    public float[] apply(float[] values) {
        float[] scaled = new float[values.length];
        for (int i = 0; i < scaled.length; i++) {
            float value = (values[i] - centres[i]) * factors[i];
            scaled[i] = Float.isNaN(value) ? 0 : Math.max(-limit, Math.min(limit, value));
        }
        return scaled;
    }
}
