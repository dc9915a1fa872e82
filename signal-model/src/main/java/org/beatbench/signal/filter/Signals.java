package org.beatbench.signal.filter;

import java.util.Arrays;
import org.beatbench.signal.record.Signal;

/** Derives signals from signals. Each is computed as it is read, in bounded memory. */
public final class Signals {
    private Signals() {}

    /** At another rate: output sample {@code n} lies at time {@code n / rateHz}. */
    public static Signal resampled(Signal source, double rateHz) {
        return source.rateHz() == rateHz ? source : new ResampledSignal(source, rateHz);
    }

    /** The mean of each {@code step} samples: a rough but very fast way down to a lower rate. */
    public static Signal averaged(Signal source, int step) {
        return step == 1
                ? source
                : computed(source.rateHz() / step, source.length() / step, (from, to) -> {
                    float[] samples = source.read(from * step, to * step);
                    float[] means = new float[(int) (to - from)];
                    for (int i = 0, at = 0; i < means.length; i++) {
                        float sum = samples[at++];
                        for (int end = at + step - 1; at < end; at++) {
                            sum += samples[at];
                        }
                        means[i] = sum / step;
                    }
                    return means;
                });
    }

    public static Signal scaled(Signal source, double factor) {
        return factor == 1
                ? source
                : computed(source.rateHz(), source.length(), (from, to) -> {
                    float[] samples = source.read(from, to);
                    for (int i = 0; i < samples.length; i++) {
                        samples[i] *= (float) factor;
                    }
                    return samples;
                });
    }

    /** Filtered as a device would stream it. */
    public static Signal causal(Signal source, Cascade filter) {
        return new CausalSignal(source, filter);
    }

    /** Filtered without delay. {@code settleSeconds} is how long the filter takes to forget its start. */
    public static Signal zeroPhase(Signal source, Cascade filter, double settleSeconds) {
        int margin = (int) Math.ceil(settleSeconds * source.rateHz());
        return computed(source.rateHz(), source.length(), (from, to) -> {
            float[] padded = source.read(from - margin, to + margin);
            filter.runBothWays(padded);
            return Arrays.copyOfRange(padded, margin, padded.length - margin);
        });
    }

    /** Computes the samples of one block. Blocks have fixed bounds and lie within the signal. */
    @FunctionalInterface
    public interface Blocks {
        float[] compute(long from, long to);
    }

    public static Signal computed(double rateHz, long length, Blocks blocks) {
        return new BlockSignal(rateHz, length) {
            @Override
            float[] compute(long from, long to) {
                return blocks.compute(from, to);
            }
        };
    }

    /** A window in which the first and last samples stand in for what lies outside the signal. */
    public static float[] readHoldingEnds(Signal source, long from, long to) {
        float[] window = source.read(from, to);
        if (from < 0) {
            Arrays.fill(window, 0, (int) Math.min(window.length, -from), source.read(0, 1)[0]);
        }
        long length = source.length();
        if (to > length) {
            Arrays.fill(window, (int) Math.max(0, length - from), window.length, source.read(length - 1, length)[0]);
        }
        return window;
    }
}
