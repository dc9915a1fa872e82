package org.beatbench.signal.scoring;

import java.util.List;
import java.util.stream.IntStream;

/** Heart rate in beats a minute, from all the beats that it is given. */
public final class HeartRate {
    private static final double LEAST_WINDOW_SECONDS = 8;

    private HeartRate() {}

    /** The mean rate between two times, or over the eight seconds around them if that is longer; NaN with fewer than two beats there. */
    public static double between(Comparison comparison, double rateHz, double from, double to) {
        return around(comparison, rateHz, (from + to) / 2, Math.max(to - from, LEAST_WINDOW_SECONDS));
    }

    /** The mean rate in each of {@code columns} equal parts of a record, over at least eight seconds. */
    public static double[] over(Comparison comparison, double rateHz, double durationSeconds, int columns) {
        double step = durationSeconds / columns;
        return IntStream.range(0, columns)
                .mapToDouble(i -> around(comparison, rateHz, (i + 0.5) * step, Math.max(step, LEAST_WINDOW_SECONDS)))
                .toArray();
    }

    private static double around(Comparison comparison, double rateHz, double seconds, double window) {
        List<ComparedBeat> beats = comparison
                .beats()
                .subList(
                        comparison.firstFrom(Math.round((seconds - window / 2) * rateHz)),
                        comparison.firstFrom(Math.round((seconds + window / 2) * rateHz)));
        long samples = beats.isEmpty()
                ? 0
                : beats.get(beats.size() - 1).sample() - beats.get(0).sample();
        return samples > 0 ? 60 * rateHz * (beats.size() - 1) / samples : Double.NaN;
    }
}
