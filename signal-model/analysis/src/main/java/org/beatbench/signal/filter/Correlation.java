package org.beatbench.signal.filter;

/** Pearson's correlation of two runs of samples. */
public final class Correlation {
    private Correlation() {}

    /** Correlates {@code count} values from each start; the result is 0 if either run is flat. */
    public static float of(float[] one, int oneFrom, float[] other, int otherFrom, int count) {
        double sumX = 0, sumY = 0, sumXx = 0, sumYy = 0, sumXy = 0;
        for (int i = 0; i < count; i++) {
            double x = one[oneFrom + i];
            double y = other[otherFrom + i];
            sumX += x;
            sumY += y;
            sumXx += x * x;
            sumYy += y * y;
            sumXy += x * y;
        }
        double spread = Math.sqrt((count * sumXx - sumX * sumX) * (count * sumYy - sumY * sumY));
        return spread > 1e-9 ? (float) ((count * sumXy - sumX * sumY) / spread) : 0;
    }
}
