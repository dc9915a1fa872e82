package org.beatbench.detectors.qrs;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Sorted;

/** Measures the waves under the peaks of one stretch, and compares them with each other. */
record WaveShapes(float[] samples, Waves waves) {
    /** The time to each side of its apex over which a small wave is compared, and that of a broad one. */
    static final double SMALL_SECONDS = 0.08;

    static final double BROAD_SECONDS = 0.24;
    /** The times before a QRS between which the apex of its P wave lies. No other beat comes that close. */
    static final double NEAREST_P_SECONDS = 0.09;

    static final double FURTHEST_P_SECONDS = 0.3;
    /** A wave that is narrower than this at half its height is too sharp for a P wave. */
    static final double SHARP_SECONDS = 0.036;
    /** A beat is at least this many times as large as the P and T waves around it. */
    static final double ABOVE_OTHER_WAVES = 1.5;

    private static final int NEIGHBOURS = 24;
    private static final double TWINS = 0.85;
    private static final int FEWEST_TWINS = 3;
    private static final double TWINS_SECONDS = 6;

    static List<Peak> accepted(List<Peak> peaks) {
        return peaks.stream().filter(peak -> peak.accepted).toList();
    }

    /** Returns those of some peaks that lie nearest to one. */
    static List<Peak> around(List<Peak> some, Peak peak) {
        int next = Sorted.firstFrom(some, other -> other.at, peak.at);
        int from = Math.max(0, Math.min(some.size() - NEIGHBOURS, next - NEIGHBOURS / 2));
        return some.subList(from, Math.min(some.size(), from + NEIGHBOURS));
    }

    static float quantile(List<Peak> peaks, ToDoubleFunction<Peak> value, double share) {
        return Values.quantile(Values.of(peaks.size(), i -> value.applyAsDouble(peaks.get(i))), share);
    }

    /** Tells whether a small wave has twins that keep up with the beats, as one with a pulse of its own does. */
    boolean recurs(Peak peak, List<Peak> others) {
        Predicate<Peak> twin = twinOf(peak, SMALL_SECONDS);
        return around(others, peak).stream()
                        .filter(other -> Math.abs(other.seconds - peak.seconds) < TWINS_SECONDS && twin.test(other))
                        .count()
                > FEWEST_TWINS;
    }

    /** Returns a test for the shape and size of a wave, over this time to each side of its apex. */
    Predicate<Peak> twinOf(Peak peak, double seconds) {
        float[] own = cut(apex(peak), seconds);
        return other -> Values.likeness(own, cut(apex(other), seconds)) > TWINS;
    }

    /** Counts the beats that a wave comes just before. In a complete block, a P wave does so only by chance. */
    long timesBefore(Peak peak, List<Peak> beats) {
        float[] own = cut(apex(peak), SMALL_SECONDS);
        return beats.stream()
                .filter(beat -> IntStream.rangeClosed(
                                waves.samples(NEAREST_P_SECONDS), waves.samples(FURTHEST_P_SECONDS))
                        .anyMatch(lag -> Values.likeness(own, cut(apex(beat) - lag, SMALL_SECONDS)) > TWINS))
                .count();
    }

    double correlation(Peak one, Peak other) {
        return Values.correlation(cut(apex(one), SMALL_SECONDS), cut(apex(other), SMALL_SECONDS));
    }

    /** Returns the range of the signal within this time of a place that lies {@code lag} samples after the apex. */
    float span(Peak peak, int lag, double seconds) {
        float[] part = cut(apex(peak) + lag, seconds);
        return part[Series.highest(part, 0, part.length, 1)] - part[Series.highest(part, 0, part.length, -1)];
    }

    float medianSpan(List<Peak> beats, int lag, double seconds) {
        return quantile(beats, beat -> span(beat, lag, seconds), 0.5);
    }

    boolean isSharp(Peak peak) {
        return width(peak) < SHARP_SECONDS;
    }

    double width(Peak peak) {
        return Series.widthAtHalf(waves.shape(), apex(peak), 0, waves.samples(BROAD_SECONDS)) / waves.rateHz();
    }

    private int apex(Peak peak) {
        return peak.apex(waves.shape(), 1);
    }

    /** Returns the samples within this time of a place, without their mean and slope. */
    private float[] cut(int middle, double seconds) {
        return Values.level(Series.around(samples, middle, waves.samples(seconds)), true);
    }
}
