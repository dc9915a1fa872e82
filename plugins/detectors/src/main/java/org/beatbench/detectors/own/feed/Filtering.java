package org.beatbench.detectors.own.feed;

import java.util.Arrays;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/** The resampling and the filters of a card. */
record Filtering(OwnSteps steps, Cascade cascade) {
    private static final double NOTCH_QUALITY = 30;

    static Filtering of(OwnSteps steps) {
        OwnSteps.Filters filters = steps.filters();
        Cascade cascade = Cascade.movingMean(filters.smoothing());
        if (filters.notchHz() > 0) {
            cascade = cascade.then(Cascade.notch(steps.rateHz(), filters.notchHz(), filters.notchHz() / NOTCH_QUALITY));
        }
        if (steps.highPassHz() > 0) {
            cascade = cascade.then(Cascade.highPass(filters.order(), steps.rateHz(), steps.highPassHz()));
        }
        if (steps.lowPassHz() > 0) {
            cascade = cascade.then(Cascade.lowPass(filters.order(), steps.rateHz(), steps.lowPassHz()));
        }
        return new Filtering(steps, cascade);
    }

    /**
     * Returns the lead after all the steps that come before windows are cut: resampling, baseline removal and filters.
     */
    Signal lead(Signal given) {
        Signal resampled = Signals.resampled(given, steps.rateHz());
        Signal signal = steps.filters().medianBaseline() ? levelled(resampled) : resampled;
        if (cascade.newState().length == 0) {
            return signal;
        }
        return switch (steps.filters().phase()) {
            case CAUSAL -> Signals.causal(signal, cascade);
            case ZERO ->
                Signals.zeroPhase(
                        signal,
                        cascade,
                        steps.highPassHz() > 0
                                ? Math.min(120, 2 + 2.0 * steps.filters().order() / steps.highPassHz())
                                : 2);
            case ZERO_IN_WINDOW -> signal;
        };
    }

    /**
     * Filters a cut window in both directions, if the card asks for that. Like SciPy's filtfilt, it first mirrors three
     * times the filter's length through each end.
     */
    float[] window(float[] cut) {
        int poles = cascade.newState().length;
        if (steps.filters().phase() != OwnSteps.Phase.ZERO_IN_WINDOW || poles == 0) {
            return cut;
        }
        int order = steps.filters().order();
        int unused = order % 2 * ((steps.highPassHz() > 0 ? 1 : 0) + (steps.lowPassHz() > 0 ? 1 : 0));
        int margin = Math.min(cut.length - 1, 3 * (poles - unused + 1));
        int last = cut.length - 1;
        float[] padded = Values.of(cut.length + 2 * margin, place -> {
            int i = place - margin;
            return i < 0 ? 2 * cut[0] - cut[-i] : i > last ? 2 * cut[last] - cut[2 * last - i] : cut[i];
        });
        cascade.runBothWays(padded);
        return Arrays.copyOfRange(padded, margin, margin + cut.length);
    }

    private static Signal levelled(Signal signal) {
        int narrow = (int) (0.1 * signal.rateHz());
        int wide = (int) (0.3 * signal.rateHz());
        return BlockSignal.of(signal.rateHz(), signal.length(), (from, to) -> {
            float[] samples = signal.read(from - narrow - wide, to + narrow + wide);
            float[] baseline = RunningMedian.of(RunningMedian.of(samples, narrow), wide);
            return Values.of((int) (to - from), i -> samples[narrow + wide + i] - baseline[narrow + wide + i]);
        });
    }
}
