package org.beatbench.signal.scoring;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;

/**
 * Heart rate in beats a minute, from all the beats that it is given. There is none across the {@code lost} periods,
 * where beats may be missing.
 */
public final class HeartRate {
    private static final double LEAST_WINDOW_SECONDS = 8;

    /**
     * A window longer than this keeps its rate despite lost time, if unbroken intervals fill more than
     * {@link #LEAST_KNOWN_SHARE} of it.
     */
    private static final double LONGEST_STRIP_SECONDS = 30;

    private static final double LEAST_KNOWN_SHARE = 0.5;

    private HeartRate() {}

    /**
     * The mean rate between two times, or over the eight seconds around them if that is longer; NaN with fewer than two
     * beats there.
     */
    public static double between(Comparison comparison, Periods lost, double rateHz, double from, double to) {
        return around(comparison, lost, rateHz, (from + to) / 2, Math.max(to - from, LEAST_WINDOW_SECONDS));
    }

    /** The mean rate in each of {@code columns} equal parts of a record, over at least eight seconds. */
    public static double[] over(
            Comparison comparison, Periods lost, double rateHz, double durationSeconds, int columns) {
        double step = durationSeconds / columns;
        return IntStream.range(0, columns)
                .mapToDouble(
                        i -> around(comparison, lost, rateHz, (i + 0.5) * step, Math.max(step, LEAST_WINDOW_SECONDS)))
                .toArray();
    }

    private static double around(Comparison comparison, Periods lost, double rateHz, double seconds, double window) {
        List<ComparedBeat> beats = comparison
                .beats()
                .subList(
                        comparison.firstFrom(Math.round((seconds - window / 2) * rateHz)),
                        comparison.firstFrom(Math.round((seconds + window / 2) * rateHz)));
        long samples = beats.isEmpty()
                ? 0
                : beats.get(beats.size() - 1).sample() - beats.get(0).sample();
        if (!lost.meets(Math.round((seconds - window / 2) * rateHz), Math.round((seconds + window / 2) * rateHz))) {
            return samples > 0 ? 60 * rateHz * (beats.size() - 1) / samples : Double.NaN;
        }
        LongSummaryStatistics whole = IntStream.range(1, beats.size())
                .filter(beat -> !lost.meets(
                        beats.get(beat - 1).sample(), beats.get(beat).sample()))
                .mapToLong(
                        beat -> beats.get(beat).sample() - beats.get(beat - 1).sample())
                .summaryStatistics();
        return whole.getSum() > LEAST_KNOWN_SHARE * window * rateHz && window > LONGEST_STRIP_SECONDS
                ? 60 * rateHz / whole.getAverage()
                : Double.NaN;
    }
}
