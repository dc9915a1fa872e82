package org.beatbench.signal.record;

import java.util.Arrays;

/** A signal that is computed in fixed blocks, of which it keeps the latest few: many small reads cost one pass. */
public abstract class BlockSignal implements Signal {
    public static final int BLOCK = 1 << 14;
    private static final int KEPT = 4;

    private final double rateHz;
    private final long length;
    private final long[] keptIndex = new long[KEPT];
    private final float[][] kept = new float[KEPT][0];

    protected BlockSignal(double rateHz, long length) {
        this.rateHz = rateHz;
        this.length = length;
        Arrays.fill(keptIndex, -1);
    }

    /** Computes samples {@code from} up to {@code to}: one whole block, or the signal's shorter last one. */
    protected abstract float[] compute(long from, long to);

    @Override
    public final double rateHz() {
        return rateHz;
    }

    @Override
    public final long length() {
        return length;
    }

    @Override
    public final synchronized float[] read(long from, long to) {
        float[] window = from >= 0 && to <= length ? new float[Math.toIntExact(to - from)] : Signal.gap(from, to);
        long end = Math.min(to, length);
        for (long at = Math.max(from, 0); at < end; ) {
            long index = at / BLOCK;
            int slot = (int) (index % KEPT);
            if (keptIndex[slot] != index) {
                kept[slot] = compute(index * BLOCK, Math.min(length, (index + 1) * BLOCK));
                keptIndex[slot] = index;
            }
            int count = (int) (Math.min(end, (index + 1) * BLOCK) - at);
            System.arraycopy(kept[slot], (int) (at % BLOCK), window, (int) (at - from), count);
            at += count;
        }
        return window;
    }

    /** Computes the samples of one block. Blocks have fixed bounds and lie within the signal. */
    @FunctionalInterface
    public interface Blocks {
        float[] compute(long from, long to);
    }

    public static Signal of(double rateHz, long length, Blocks blocks) {
        return new BlockSignal(rateHz, length) {
            @Override
            protected float[] compute(long from, long to) {
                return blocks.compute(from, to);
            }
        };
    }
}
