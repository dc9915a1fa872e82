package org.beatbench.signal.filter;

import java.util.ArrayList;
import java.util.List;
import org.beatbench.signal.record.Signal;

/** A filtered signal in which any window equals what streaming from the first sample gives. */
final class CausalSignal extends BlockSignal {
    private final Signal source;
    private final Cascade filter;
    private final List<double[]> stateBeforeBlock = new ArrayList<>();

    CausalSignal(Signal source, Cascade filter) {
        super(source.rateHz(), source.length());
        this.source = source;
        this.filter = filter;
        stateBeforeBlock.add(filter.newState());
    }

    @Override
    float[] compute(long from, long to) {
        int wanted = (int) (from / BLOCK);
        while (stateBeforeBlock.size() <= wanted) {
            filterBlock(stateBeforeBlock.size() - 1);
        }
        return filterBlock(wanted);
    }

    private float[] filterBlock(int index) {
        long from = (long) index * BLOCK;
        float[] samples = source.read(from, Math.min(length(), from + BLOCK));
        double[] state = stateBeforeBlock.get(index).clone();
        filter.run(samples, state);
        if (index + 1 == stateBeforeBlock.size()) {
            stateBeforeBlock.add(state);
        }
        return samples;
    }
}
