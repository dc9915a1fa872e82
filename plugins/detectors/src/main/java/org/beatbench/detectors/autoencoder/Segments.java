package org.beatbench.detectors.autoencoder;

import java.util.Arrays;
import java.util.Optional;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * The autoencoder's inputs for one lead, after Nagarajan and Polachan 2026: band-pass, cut from R to R, stretch to one
 * length. The paper names no filter order and no normalisation. Ours are a causal filter, so that a device can stream
 * it, and each segment scaled to 0..1, the range of the network's sigmoid output.
 */
public final class Segments {
    /** A longer pause is lost signal rather than one cardiac cycle. */
    private static final double LONGEST_SECONDS = 120;

    /**
     * The steps as a model card states them. The band-pass is a Butterworth high-pass and low-pass of that order each.
     */
    public record Steps(double rateHz, double highPassHz, double lowPassHz, int filterOrder, int segmentSamples) {
        public static final Steps PAPER = new Steps(360, 0.5, 50, 2, 300);

        public Steps {
            if (!(rateHz >= 10
                    && rateHz <= 10_000
                    && highPassHz > 0
                    && highPassHz < lowPassHz
                    && filterOrder >= 1
                    && filterOrder <= 8
                    && segmentSamples >= 2)) {
                throw new IllegalArgumentException(
                        "a rate, corner, order or length in 'preprocessing' is out of range");
            }
        }
    }

    private final Steps steps;
    private final Signal filtered;
    private final long[] peaks;

    public Segments(Steps steps, Signal lead, long[] beats) {
        this.steps = steps;
        filtered = Signals.causal(
                Signals.resampled(lead, steps.rateHz()),
                Cascade.bandPass(steps.filterOrder(), steps.rateHz(), steps.highPassHz(), steps.lowPassHz()));
        peaks = Arrays.stream(beats)
                .map(sample -> Math.round(sample * steps.rateHz() / lead.rateHz()))
                .toArray();
    }

    /** Returns the number of segments. Segment {@code i} runs from beat {@code i} to the next. */
    public int count() {
        return Math.max(0, peaks.length - 1);
    }

    /** Returns the segment's length at the model's rate. */
    public long samples(int segment) {
        return peaks[segment + 1] - peaks[segment];
    }

    double durationMs(int segment) {
        return 1000 * samples(segment) / steps.rateHz();
    }

    /** Returns a segment as the network reads it, or empty if it holds a gap or has no usable length. */
    public Optional<float[]> input(int segment) {
        if (samples(segment) < 2 || samples(segment) > LONGEST_SECONDS * steps.rateHz()) {
            return Optional.empty();
        }
        float[] cut = filtered.read(peaks[segment], peaks[segment + 1]);
        return Values.hasGap(cut)
                ? Optional.empty()
                : Optional.of(scaledToUnit(Values.stretched(cut, steps.segmentSamples())));
    }

    private static float[] scaledToUnit(float[] values) {
        float min = values[0];
        float max = values[0];
        for (float value : values) {
            min = Math.min(min, value);
            max = Math.max(max, value);
        }
        // A flat line holds only rounding error, which must not be blown up into a shape.
        float range = max - min > 1e-6f ? max - min : Float.POSITIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - min) / range;
        }
        return values;
    }

    /** Returns the mean absolute difference of two curves. */
    public static float error(float[] input, float[] output) {
        float sum = 0;
        for (int i = 0; i < input.length; i++) {
            sum += Math.abs(input[i] - output[i]);
        }
        return sum / input.length;
    }
}
