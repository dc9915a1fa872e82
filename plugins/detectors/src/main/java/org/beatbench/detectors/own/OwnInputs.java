package org.beatbench.detectors.own;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.beatbench.detectors.Values;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** The inputs of a user's model for one lead. Cut {@code i} is the window around beat {@code i}, or runs from it to the next. */
final class OwnInputs {
    private static final double LONGEST_SECONDS = 120;

    private final OwnSteps steps;
    private final LeadBeats beats;
    private final int size;
    private final boolean intervals;
    private final Signal filtered;

    OwnInputs(CardedModel carded, LeadBeats beats) {
        this.beats = beats;
        steps = carded.preprocessing(OwnSteps.class);
        size = carded.model().inputs().get(0).size();
        intervals = carded.model().inputs().size() > 1;
        Signal signal = Signals.resampled(beats.lead(), steps.rateHz());
        if (steps.highPassHz() > 0) {
            signal = Signals.causal(signal, Cascade.highPass(2, steps.rateHz(), steps.highPassHz()));
        }
        filtered = steps.lowPassHz() > 0
                ? Signals.causal(signal, Cascade.lowPass(2, steps.rateHz(), steps.lowPassHz()))
                : signal;
    }

    boolean isWindowed() {
        return steps.cut() == OwnSteps.Cut.WINDOW;
    }

    /** Counted from the beat that the cut belongs to. */
    double fromMs() {
        return isWindowed() ? -1000 * steps.samplesBefore() / steps.rateHz() : 0;
    }

    double lengthMs(int cut) {
        return 1000 * (isWindowed() ? (size - 1) / steps.rateHz() : beats.intervalSeconds(cut + 1));
    }

    String unit() {
        return steps.scale() == OwnSteps.Scale.MILLIVOLTS
                ? "mV"
                : steps.scale() == OwnSteps.Scale.Z_SCORE ? "Amplitude (SD)" : "Scaled";
    }

    /** Empty where there is a gap. A second input gets the RR intervals before and after the beat, in seconds. */
    Optional<float[][]> of(int cut) {
        long at = Math.round(beats.seconds(cut) * steps.rateHz());
        long span = Math.round(lengthMs(cut) / 1000 * steps.rateHz());
        if (!isWindowed() && (span < 2 || span > LONGEST_SECONDS * steps.rateHz())) {
            return Optional.empty();
        }
        float[] samples = isWindowed()
                ? Signals.readHoldingEnds(filtered, at - steps.samplesBefore(), at - steps.samplesBefore() + size)
                : Values.stretched(Signals.readHoldingEnds(filtered, at, at + span), size);
        if (Values.hasGap(samples)) {
            return Optional.empty();
        }
        return Optional.of(
                intervals
                        ? new float[][] {scaled(samples), Values.of(2, side -> beats.intervalSeconds(cut + side))}
                        : new float[][] {scaled(samples)});
    }

    private float[] scaled(float[] samples) {
        SummaryStatistics all = new SummaryStatistics();
        IntStream.range(0, size).forEach(i -> all.addValue(samples[i]));
        // A flat line holds only rounding error, which must not be blown up into a shape.
        double flat = all.getMax() - all.getMin() > 1e-6 ? 0 : Double.POSITIVE_INFINITY;
        double range = all.getMax() - all.getMin() + flat;
        double deviation = Math.sqrt(all.getPopulationVariance()) + flat;
        return Values.of(size, i -> switch (steps.scale()) {
            case MILLIVOLTS -> samples[i];
            case Z_SCORE -> (samples[i] - all.getMean()) / deviation;
            case ZERO_TO_ONE -> (samples[i] - all.getMin()) / range;
            case MINUS_ONE_TO_ONE -> 2 * (samples[i] - all.getMin()) / range - 1;
        });
    }
}
