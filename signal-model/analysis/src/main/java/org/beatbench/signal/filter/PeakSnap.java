package org.beatbench.signal.filter;

import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.beatbench.signal.record.Signal;

/** Finds the peak that someone means when they point near it. */
public final class PeakSnap {
    private static final double BASELINE_SECONDS = 0.3;

    private PeakSnap() {}

    /** The sample from {@code first} to {@code last} that lies farthest from the baseline; empty if all is gap. */
    public static OptionalLong between(Signal lead, long first, long last) {
        int margin = (int) (BASELINE_SECONDS * lead.rateHz());
        float[] samples = lead.read(first - margin, Math.max(first, last) + margin + 1);
        double baseline = Ranks.median(IntStream.range(0, samples.length).mapToDouble(i -> samples[i]));
        return IntStream.range(margin, samples.length - margin)
                .filter(i -> Float.isFinite(samples[i]))
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(samples[i] - baseline)))
                .stream()
                .mapToLong(i -> first - margin + i)
                .findFirst();
    }
}
