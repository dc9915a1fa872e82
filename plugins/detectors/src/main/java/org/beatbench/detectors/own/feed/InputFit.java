package org.beatbench.detectors.own.feed;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.signal.Decimal;

/**
 * How well a record's inputs suit the range that the model's input was quantised for.
 *
 * @param clipped the share of values outside that range
 * @param used the median share of that range which one input spans
 */
public record InputFit(double clipped, double used, Quantisation range) {
    private static final int SAMPLED = 200;
    private static final double MOST_CLIPPED = 0.02;
    private static final double LEAST_USED = 0.05;

    /**
     * Measures the fit on a sample of inputs. Returns empty for a model that computes in floats, and for a record
     * without inputs.
     */
    public static Optional<InputFit> of(OwnInputs inputs, InputShape shape) {
        if (shape.port().steps().isEmpty()) {
            return Optional.empty();
        }
        Quantisation range = shape.port().steps().get();
        List<float[]> sample = Values.spread(inputs.spans().count(), SAMPLED)
                .mapToObj(inputs::of)
                .flatMap(Optional::stream)
                .map(given -> given[shape.signal()])
                .toList();
        if (sample.isEmpty()) {
            return Optional.empty();
        }
        float slack = range.scale();
        double outside = sample.stream()
                .mapToLong(values -> IntStream.range(0, values.length)
                        .filter(i -> values[i] < range.min() - slack || values[i] > range.max() + slack)
                        .count())
                .sum();
        float width = Values.quantile(
                Values.of(sample.size(), i -> Values.quantile(sample.get(i), 1) - Values.quantile(sample.get(i), 0)),
                0.5);
        return Optional.of(new InputFit(
                outside / sample.size() / shape.port().size(), width / (range.max() - range.min()), range));
    }

    /**
     * Returns a warning if the inputs are clipped or span too little of the range. RR intervals may span little, as
     * those of a steady rhythm rightly do.
     */
    public Optional<String> doubt(OwnSteps steps) {
        String takes = "the range that the model takes, " + Decimal.significant(range.min()) + " to "
                + Decimal.significant(range.max());
        if (clipped > MOST_CLIPPED) {
            return Optional.of(Decimal.fixed(100 * clipped, 0) + "% of the input's values lie outside " + takes
                    + ", so its card's scale is probably wrong");
        }
        if (used < LEAST_USED && steps.cut() != OwnSteps.Cut.INTERVALS) {
            return Optional.of("an input spans only " + Decimal.significant(100 * used) + "% of " + takes
                    + ", so its card's scale is probably wrong");
        }
        return Optional.empty();
    }
}
