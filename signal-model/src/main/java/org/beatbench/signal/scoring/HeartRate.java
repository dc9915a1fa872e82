package org.beatbench.signal.scoring;

import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** Heart rate in beats a minute: from the reference's beats where it has any, else from the detector's. */
public final class HeartRate {
    private static final double LEAST_WINDOW_SECONDS = 8;

    private HeartRate() {}

    /** The mean rate in the eight seconds around a time; NaN with fewer than two beats there. */
    public static double at(Comparison comparison, double rateHz, double seconds) {
        return around(comparison, rateHz, seconds, LEAST_WINDOW_SECONDS);
    }

    /** The mean rate in each of {@code columns} equal parts of a record, over at least eight seconds. */
    public static double[] over(Comparison comparison, double rateHz, double durationSeconds, int columns) {
        double step = durationSeconds / columns;
        return IntStream.range(0, columns)
                .mapToDouble(i -> around(comparison, rateHz, (i + 0.5) * step, Math.max(step, LEAST_WINDOW_SECONDS)))
                .toArray();
    }

    private static double around(Comparison comparison, double rateHz, double seconds, double window) {
        LongSummaryStatistics beats = comparison
                .beats()
                .subList(
                        comparison.firstFrom(Math.round((seconds - window / 2) * rateHz)),
                        comparison.firstFrom(Math.round((seconds + window / 2) * rateHz)))
                .stream()
                .filter(beat -> beat.reference() != null || !beat.judged())
                .mapToLong(ComparedBeat::sample)
                .summaryStatistics();
        return beats.getMax() > beats.getMin()
                ? 60 * rateHz * (beats.getCount() - 1) / (beats.getMax() - beats.getMin())
                : Double.NaN;
    }
}
