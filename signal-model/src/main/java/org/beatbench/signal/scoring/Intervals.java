package org.beatbench.signal.scoring;

import java.util.List;
import java.util.stream.IntStream;

/** The beats that set the heart's rhythm, with the time from each to the next: the reference's where it has any, else the detector's. */
public record Intervals(List<ComparedBeat> beats, double rateHz) {
    public static Intervals of(Comparison comparison, double rateHz) {
        boolean annotated = comparison.beats().stream().anyMatch(beat -> beat.reference() != null);
        return new Intervals(
                comparison.beats().stream()
                        .filter(beat -> !annotated || beat.reference() != null)
                        .toList(),
                rateHz);
    }

    public double seconds(int beat) {
        return beats.get(beat).sample() / rateHz;
    }

    /** The RR interval that ends at a beat; NaN for the first beat and past the last. */
    public double beforeMs(int beat) {
        return beat < 1 || beat >= beats.size() ? Double.NaN : 1000 * (seconds(beat) - seconds(beat - 1));
    }

    /** A round limit above all but the longest few intervals. */
    public double usualLimitMs() {
        double longest = IntStream.range(1, beats.size())
                .mapToDouble(this::beforeMs)
                .sorted()
                .skip(Math.max(0, beats.size() - 1) * 998L / 1000)
                .findFirst()
                .orElse(1000);
        return 500 * Math.ceil(Math.max(1, 1.05 * longest / 500));
    }
}
