package org.beatbench.signal.filter;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * A filtered signal in which any window equals what streaming from the first sample gives. Every few hours, the filter
 * starts anew some minutes early, by when it has forgotten its start down to rounding. A window of the last day then
 * needs no pass through all the others.
 */
final class CausalSignal extends BlockSignal {
    private static final int BLOCKS_A_RUN = 256;
    private static final int SETTLING_BLOCKS = 8;

    private final Signal source;
    private final Cascade filter;
    private final Map<Long, double[]> stateBeforeBlock = new HashMap<>();

    CausalSignal(Signal source, Cascade filter) {
        super(source.rateHz(), source.length());
        this.source = source;
        this.filter = filter;
        stateBeforeBlock.put(0L, filter.newState());
    }

    @Override
    protected float[] compute(long from, long to) {
        long wanted = from / BLOCK;
        long block = wanted;
        while (block % BLOCKS_A_RUN > 0 && !stateBeforeBlock.containsKey(block)) {
            block--;
        }
        double[] state = stateBeforeBlock.computeIfAbsent(block, this::settled).clone();
        while (true) {
            float[] samples = filter(block++, state);
            if (block % BLOCKS_A_RUN > 0) {
                stateBeforeBlock.put(block, state.clone());
            }
            if (block > wanted) {
                return samples;
            }
        }
    }

    private double[] settled(long block) {
        double[] state = filter.newState();
        LongStream.range(block - SETTLING_BLOCKS, block).forEach(earlier -> filter(earlier, state));
        return state;
    }

    private float[] filter(long block, double[] state) {
        float[] samples = source.read(block * BLOCK, Math.min(length(), (block + 1) * BLOCK));
        filter.run(samples, state);
        return samples;
    }
}
