package org.beatbench.detectors.screen;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.Signal;

/** Notices a heart that beats faster than a beat finder can follow, as a mouse's does. */
final class RapidRate {
    private static final int WINDOWS = 5;
    private static final double WINDOW_SECONDS = 2;
    private static final double SHORTEST_SECONDS = 0.06;
    private static final double LONGEST_SECONDS = 0.21;
    private static final double REPEATS = 0.6;

    /** Sharp complexes put most of their slope into a small part of the time; hum and flutter do not. */
    private static final double LEAST_KURTOSIS = 4;

    private RapidRate() {}

    /**
     * Returns the rate per minute if most of the lead repeats a sharp complex more than 285 times a minute, or else
     * empty.
     */
    static OptionalDouble of(Signal lead) {
        int width = (int) (WINDOW_SECONDS * lead.rateHz());
        double[] rates = IntStream.range(0, WINDOWS)
                .mapToLong(window -> Math.max(0, lead.length() - width) * window / (WINDOWS - 1))
                .mapToDouble(from -> rate(lead.read(from, from + width), lead.rateHz()))
                .filter(rate -> rate > 0)
                .toArray();
        return 2 * rates.length > WINDOWS ? OptionalDouble.of(Ranks.median(rates)) : OptionalDouble.empty();
    }

    private static double rate(float[] samples, double rateHz) {
        int step = (int) Math.max(1, Math.round(0.004 * rateHz));
        float[] slopes = Values.of(samples.length - step, i -> samples[i + step] - samples[i]);
        double power = product(slopes, 0);
        if (!(product(Values.of(slopes.length, i -> slopes[i] * slopes[i]), 0) > LEAST_KURTOSIS * power * power)) {
            return 0;
        }
        for (int lag = (int) (SHORTEST_SECONDS * rateHz); lag < LONGEST_SECONDS * rateHz; lag++) {
            double here = product(slopes, lag);
            if (here > REPEATS * power && here >= product(slopes, lag + 1)) {
                return 60 * rateHz / lag;
            }
        }
        return 0;
    }

    private static double product(float[] values, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += values[i] * values[i - lag];
        }
        return sum / (values.length - lag);
    }
}
