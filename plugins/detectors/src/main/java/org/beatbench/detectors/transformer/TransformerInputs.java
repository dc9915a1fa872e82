package org.beatbench.detectors.transformer;

import java.util.Optional;
import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/** The transformer's inputs for one lead: a window around R without baseline, and the RR intervals on both sides. */
public final class TransformerInputs {
    public static final int INTERVALS = 2;

    /**
     * The paper gives the range of the intervals, -2..2, but not the map to it. Ours is linear from 0.2 to 2 seconds.
     */
    private static final double MIDDLE_SECONDS = 1.1;

    private static final double SECONDS_A_UNIT = 0.45;

    /** The steps as a model card states them. The baseline is one running median of another, each over an odd count. */
    public record Steps(
            double rateHz,
            int firstMedian,
            int secondMedian,
            double lowPassHz,
            int windowSamples,
            float limitMillivolts) {
        public static final Steps PAPER = new Steps(360, 73, 217, 35, 198, 3);

        public Steps {
            if (!(rateHz >= 10
                    && rateHz <= 10_000
                    && firstMedian >= 1
                    && secondMedian >= firstMedian
                    && secondMedian <= 10_000
                    && lowPassHz > 0
                    && windowSamples >= 8
                    && limitMillivolts > 0)) {
                throw new IllegalArgumentException("a rate, length or limit in 'preprocessing' is out of range");
            }
        }
    }

    private final Steps steps;
    private final LeadBeats beats;
    private final Signal cleaned;

    public TransformerInputs(Steps steps, LeadBeats beats) {
        this.steps = steps;
        this.beats = beats;
        Signal resampled = Signals.resampled(beats.lead(), steps.rateHz());
        int margin = (steps.firstMedian() + steps.secondMedian()) / 2;
        cleaned = Signals.causal(
                BlockSignal.of(steps.rateHz(), resampled.length(), (from, to) -> {
                    float[] samples = resampled.read(from - margin, to + margin);
                    float[] baseline = RunningMedian.of(
                            RunningMedian.of(samples, steps.firstMedian() / 2), steps.secondMedian() / 2);
                    return Values.of((int) (to - from), i -> samples[margin + i] - baseline[margin + i]);
                }),
                Cascade.lowPass(2, steps.rateHz(), steps.lowPassHz()));
    }

    /** Returns a beat's window and its two intervals, or empty if the window holds a gap. */
    public Optional<float[][]> of(int beat) {
        long from = Math.round(beats.seconds(beat) * steps.rateHz()) - steps.windowSamples() / 2;
        float[] window = Signals.readHoldingEnds(cleaned, from, from + steps.windowSamples());
        float limit = steps.limitMillivolts();
        return Values.hasGap(window)
                ? Optional.empty()
                : Optional.of(new float[][] {
                    Values.of(window.length, i -> Math.max(-limit, Math.min(limit, window[i]))),
                    Values.of(
                            INTERVALS,
                            side -> Math.max(
                                    -2,
                                    Math.min(
                                            2, (beats.intervalSeconds(beat + side) - MIDDLE_SECONDS) / SECONDS_A_UNIT)))
                });
    }
}
