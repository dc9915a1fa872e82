package org.beatbench.signal.filter;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/** Derives signals from signals. Each is computed as it is read, in bounded memory. */
public final class Signals {
    private static final int REMEMBERED_BLOCKS = 48;

    /** The number of samples that a {@link #remembered} signal keeps. */
    public static final int REMEMBERED = REMEMBERED_BLOCKS * BlockSignal.BLOCK;

    private Signals() {}

    /** Returns the signal at another rate: output sample {@code n} lies at time {@code n / rateHz}. */
    public static Signal resampled(Signal source, double rateHz) {
        return source.rateHz() == rateHz ? source : new ResampledSignal(source, rateHz);
    }

    /** The mean of each {@code step} samples: a rough but very fast way down to a lower rate. */
    public static Signal averaged(Signal source, int step) {
        return step == 1
                ? source
                : BlockSignal.of(source.rateHz() / step, source.length() / step, (from, to) -> {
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

    /** The samples from {@code from} up to {@code to} as a signal of their own. */
    public static Signal part(Signal source, long from, long to) {
        return BlockSignal.of(source.rateHz(), to - from, (first, end) -> source.read(from + first, from + end));
    }

    /**
     * Returns the signal with a cache of its recently read samples, which is dropped if memory
     * runs short.
     */
    public static Signal remembered(Signal source) {
        AtomicReferenceArray<SoftReference<Map.Entry<Long, float[]>>> kept =
                new AtomicReferenceArray<>(REMEMBERED_BLOCKS);
        return BlockSignal.of(source.rateHz(), source.length(), (from, to) -> {
            int slot = (int) (from / BlockSignal.BLOCK % REMEMBERED_BLOCKS);
            SoftReference<Map.Entry<Long, float[]>> cached = kept.get(slot);
            Map.Entry<Long, float[]> block = cached == null ? null : cached.get();
            if (block == null || block.getKey() != from) {
                block = Map.entry(from, source.read(from, to));
            }
            kept.set(slot, new SoftReference<>(block));
            return block.getValue();
        });
    }

    /** Returns the periods of a range in which samples are missing. */
    public static Periods gaps(Signal signal, long from, long to) {
        Stream.Builder<Periods.Period> gaps = Stream.builder();
        long end = Math.min(to, signal.length());
        for (long start = from; start < end; start += BlockSignal.BLOCK) {
            float[] samples = signal.read(start, Math.min(end, start + BlockSignal.BLOCK));
            for (int i = 0; i < samples.length; i++) {
                int first = i;
                while (i < samples.length && Float.isNaN(samples[i])) {
                    i++;
                }
                if (i > first) {
                    gaps.add(new Periods.Period(start + first, start + i));
                }
            }
        }
        return Periods.of(gaps.build());
    }

    /** Returns the signal with gaps in these periods. */
    public static Signal without(Signal source, Periods periods) {
        return periods.all().isEmpty()
                ? source
                : BlockSignal.of(source.rateHz(), source.length(), (from, to) -> {
                    float[] samples = source.read(from, to);
                    for (Periods.Period period : periods.meeting(from, to)) {
                        Arrays.fill(
                                samples,
                                (int) Math.max(0, period.from() - from),
                                (int) (Math.min(to, period.to()) - from),
                                Float.NaN);
                    }
                    return samples;
                });
    }

    public static Signal scaled(Signal source, double factor) {
        return factor == 1
                ? source
                : BlockSignal.of(source.rateHz(), source.length(), (from, to) -> {
                    float[] samples = source.read(from, to);
                    for (int i = 0; i < samples.length; i++) {
                        samples[i] *= (float) factor;
                    }
                    return samples;
                });
    }

    /** Returns the signal filtered forwards only, as a streaming device would filter it. */
    public static Signal causal(Signal source, Cascade filter) {
        return new CausalSignal(source, filter);
    }

    /**
     * Returns the signal filtered forwards and backwards, so without delay. {@code settleSeconds} is how long the
     * filter takes to forget its start.
     */
    public static Signal zeroPhase(Signal source, Cascade filter, double settleSeconds) {
        int margin = (int) Math.ceil(settleSeconds * source.rateHz());
        return BlockSignal.of(source.rateHz(), source.length(), (from, to) -> {
            float[] padded = source.read(from - margin, to + margin);
            filter.runBothWays(padded);
            return Arrays.copyOfRange(padded, margin, padded.length - margin);
        });
    }

    /** Reads a window in which the first and last samples stand in for what lies outside the signal. */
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
