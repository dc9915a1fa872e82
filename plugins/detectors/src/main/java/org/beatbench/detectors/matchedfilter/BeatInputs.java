package org.beatbench.detectors.matchedfilter;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * The matched-filter network's inputs for one lead, after Farag 2023: a window around R, and four RR ratios. The paper
 * leaves the window's scale open; z-scoring it makes the model blind to gain. Nothing looks past the next beat.
 */
public final class BeatInputs {
    public static final int RATIOS = 4;

    /** The steps as a model card states them. With {@code difference}, the network sees the z-scored window's slope. */
    public record Steps(
            double rateHz,
            int windowSamples,
            boolean difference,
            int localIntervals,
            int globalIntervals,
            float highestRatio) {
        public Steps {
            if (!(rateHz >= 10
                    && rateHz <= 10_000
                    && windowSamples >= 8
                    && localIntervals >= 1
                    && globalIntervals >= 1
                    && highestRatio > 0)) {
                throw new IllegalArgumentException("a rate, length or limit in 'preprocessing' is out of range");
            }
        }

        /**
         * Returns what the network sees of a window: the window itself or its slope. The slope repeats its last value
         * to keep the length.
         */
        public float[] input(float[] window) {
            if (!difference) {
                return window;
            }
            float[] slope = new float[window.length];
            for (int i = 0; i < slope.length; i++) {
                int at = Math.min(i, slope.length - 2);
                slope[i] = window[at + 1] - window[at];
            }
            return slope;
        }

        public static Steps paper(boolean difference) {
            return new Steps(128, 64, difference, 80, 400, 2);
        }
    }

    private final Steps steps;
    private final Signal resampled;
    private final double sourceRateHz;
    private final long[] beats;

    public BeatInputs(Steps steps, Signal lead, long[] beats) {
        this.steps = steps;
        this.beats = beats;
        resampled = Signals.resampled(lead, steps.rateHz());
        sourceRateHz = lead.rateHz();
    }

    /** Returns the z-scored window with R at its middle sample; empty if it holds a gap. */
    public Optional<float[]> window(int beat) {
        long from = Math.round(beats[beat] * steps.rateHz() / sourceRateHz) - steps.windowSamples() / 2;
        float[] window = Signals.readHoldingEnds(resampled, from, from + steps.windowSamples());
        double sum = 0;
        for (float value : window) {
            sum += value;
        }
        if (Double.isNaN(sum)) {
            return Optional.empty();
        }
        double mean = sum / window.length;
        double squares = 0;
        for (float value : window) {
            squares += (value - mean) * (value - mean);
        }
        double deviation = Math.sqrt(squares / window.length);
        for (int i = 0; i < window.length; i++) {
            window[i] = deviation > 1e-5 ? (float) ((window[i] - mean) / deviation) : 0;
        }
        return Optional.of(window);
    }

    /**
     * Returns the intervals before and after the beat over the local mean, then both over the global mean. The means
     * end with the interval before the beat. A ratio is 1 where a record's first or last beat leaves it undefined.
     */
    public float[] ratios(int beat) {
        if (beat == 0) {
            return new float[] {1, 1, 1, 1};
        }
        double local = meanInterval(beat, steps.localIntervals());
        double global = meanInterval(beat, steps.globalIntervals());
        return new float[] {ratio(beat, local), ratio(beat + 1, local), ratio(beat, global), ratio(beat + 1, global)};
    }

    /** Returns the longest interval of the local mean, in seconds. */
    double longestLocalSeconds(int beat) {
        long longest = 0;
        for (int end = Math.max(1, beat - steps.localIntervals() + 1); end <= beat; end++) {
            longest = Math.max(longest, beats[end] - beats[end - 1]);
        }
        return longest / sourceRateHz;
    }

    /** Returns names for the values of {@link #ratios}. */
    List<String> ratioNames() {
        return Stream.of(steps.localIntervals(), steps.globalIntervals())
                .flatMap(count -> Stream.of("RR before ÷ mean of " + count, "RR after ÷ mean of " + count))
                .toList();
    }

    private double meanInterval(int beat, int wanted) {
        int count = Math.min(beat, wanted);
        return (double) (beats[beat] - beats[beat - count]) / count;
    }

    private float ratio(int endingBeat, double mean) {
        return endingBeat == beats.length
                ? 1
                : (float) Math.min(steps.highestRatio(), (beats[endingBeat] - beats[endingBeat - 1]) / mean);
    }
}
