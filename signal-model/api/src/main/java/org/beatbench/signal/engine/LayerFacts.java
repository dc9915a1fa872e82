package org.beatbench.signal.engine;

import java.util.List;
import org.beatbench.signal.Decimal;

/**
 * One operator of a model.
 *
 * @param quantisation the quantisation of its output, in words
 * @param micros the median time of its runs; NaN if it was not run
 * @param saturated the share of its outputs that lay at an end of their range, other than a ReLU's zero; NaN if it was
 *     not run or is not int8
 */
public record LayerFacts(
        int index,
        String operator,
        String inputs,
        String output,
        String quantisation,
        long weights,
        long multiplyAdds,
        double micros,
        double saturated) {
    public static final List<String> HEADINGS = List.of(
            "Layer", "Operator", "Input", "Output", "Quantisation", "Weights", "Multiply-adds", "µs", "Saturated %");

    /** Returns the layer as a table row under {@link #HEADINGS}. */
    public List<String> cells() {
        return List.of(
                Integer.toString(index),
                operator,
                inputs,
                output,
                quantisation,
                weights == 0 ? "-" : Decimal.grouped(weights),
                multiplyAdds == 0 ? "-" : Decimal.grouped(multiplyAdds),
                Decimal.fixed(micros, 1),
                Decimal.fixed(100 * saturated, 2));
    }
}
