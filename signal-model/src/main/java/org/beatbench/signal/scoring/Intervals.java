package org.beatbench.signal.scoring;

import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;

/**
 * The beats that set the heart's rhythm, with the time from each to the next: the reference's where it has any, else
 * the detector's.
 */
public record Intervals(List<ComparedBeat> beats, Periods lost, double rateHz) {
    /** Returns the intervals of a comparison. None reaches across the {@code lost} periods. */
    public static Intervals of(Comparison comparison, Periods lost, double rateHz) {
        boolean annotated = comparison.beats().stream().anyMatch(beat -> beat.reference() != null);
        return new Intervals(
                comparison.beats().stream()
                        .filter(beat -> !annotated || beat.reference() != null)
                        .toList(),
                lost,
                rateHz);
    }

    public double seconds(int beat) {
        return beats.get(beat).sample() / rateHz;
    }

    /** The RR interval that ends at a beat; NaN for the first beat, past the last and across lost time. */
    public double beforeMs(int beat) {
        return beat < 1
                        || beat >= beats.size()
                        || lost.meets(
                                beats.get(beat - 1).sample(), beats.get(beat).sample())
                ? Double.NaN
                : 1000 * (seconds(beat) - seconds(beat - 1));
    }

    /** Returns an axis limit: a multiple of 500 ms above all but the longest 0.2% of the intervals. */
    public double usualLimitMs() {
        double longest = IntStream.range(1, beats.size())
                .mapToDouble(this::beforeMs)
                .map(ms -> Double.isNaN(ms) ? 0 : ms)
                .sorted()
                .skip(Math.max(0, beats.size() - 1) * 998L / 1000)
                .findFirst()
                .orElse(1000);
        return 500 * Math.ceil(Math.max(1, 1.05 * longest / 500));
    }
}
