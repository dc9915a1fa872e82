package org.beatbench.signal.filter;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.KthSelector;

/**
 * Medians and other quantiles, each of which is one of the values: the one that has that share of them below it. The
 * median of an even number is thus the upper of the middle two. NaN is passed over, and is the result for no values.
 */
public final class Ranks {
    private static final KthSelector SELECTOR = new KthSelector();

    private Ranks() {}

    public static double median(DoubleStream values) {
        return quantile(values, 0.5);
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    public static double quantile(double[] values, double share) {
        return quantile(Arrays.stream(values), share);
    }

    public static double quantile(DoubleStream values, double share) {
        double[] known = values.filter(value -> !Double.isNaN(value)).toArray();
        return known.length == 0
                ? Double.NaN
                : SELECTOR.select(known, null, Math.min(known.length - 1, (int) (share * known.length)));
    }
}
