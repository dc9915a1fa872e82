package org.beatbench.detectors.own.feed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.beatbench.detectors.Values;
import org.beatbench.signal.record.Signal;

/** The mean, deviation and range of some values, from which a card's scale is taken. */
final class Levels {
    private static final int BLOCK = 1 << 14;

    private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    private final Variance variance = new Variance(false);

    static Levels of(float[]... parts) {
        Levels levels = new Levels();
        Arrays.stream(parts).forEach(levels::add);
        return levels;
    }

    static Levels of(Signal signal) {
        Levels levels = new Levels();
        for (long from = 0; from < signal.length(); from += BLOCK) {
            levels.add(signal.read(from, from + BLOCK));
        }
        return levels;
    }

    private void add(float[] values) {
        for (float value : values) {
            if (!Float.isNaN(value)) {
                all.accept(value);
                variance.increment(value);
            }
        }
    }

    float[] scale(float[] values, OwnSteps steps) {
        OwnSteps.Scaling scaling = steps.scaling();
        double lowest = all.getMin();
        double range = all.getMax() - lowest;
        // A flat line holds only rounding error, which must not be blown up into a shape.
        double guard = range > 1e-6 ? scaling.epsilon() : Double.POSITIVE_INFINITY;
        double mean = all.getAverage();
        double deviation = Math.sqrt(variance.getResult());
        double peak = Math.max(1e-6, Math.max(all.getMax(), -lowest));
        return Values.of(
                values.length,
                i -> scaling.offset()
                        + scaling.gain()
                                * switch (steps.scale()) {
                                    case MILLIVOLTS -> values[i];
                                    case Z_SCORE -> (values[i] - mean) / (deviation + guard);
                                    case ZERO_TO_ONE -> (values[i] - lowest) / (range + guard);
                                    case MINUS_ONE_TO_ONE -> 2 * (values[i] - lowest) / (range + guard) - 1;
                                    case PEAK -> values[i] / (peak + scaling.epsilon());
                                    case CENTRED -> values[i] - mean;
                                });
    }
}
