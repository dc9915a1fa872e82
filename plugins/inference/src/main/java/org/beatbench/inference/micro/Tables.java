package org.beatbench.inference.micro;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.ActivationFunctionType;

/** Functions of one int8 value. Each is worked out once for all 256, and looked up from then on. */
final class Tables {
    private Tables() {}

    /** Indexed by a value's byte; the function gets the value less its zero point. */
    static int[] of(Slot input, IntUnaryOperator function) {
        return IntStream.range(0, 256)
                .map(index -> function.applyAsInt((byte) index - input.zero()))
                .toArray();
    }

    private static Runnable lookUp(Node node, Clamp clamp, IntUnaryOperator function) {
        byte[] input = node.input(0).values();
        byte[] output = node.output(input.length).values();
        int[] table = of(node.input(0), centred -> clamp.apply(function.applyAsInt(centred)));
        return () -> {
            for (int i = 0; i < input.length; i++) {
                output[i] = (byte) table[input[i] & 0xFF];
            }
        };
    }

    static Runnable logistic(Node node) {
        Node.needFit(node.output().zero() == Byte.MIN_VALUE);
        return squash(node, value -> FixedPoint.down(FixedPoint.logistic(value), 23));
    }

    static Runnable tanh(Node node) {
        Node.needFit(node.output().zero() == 0);
        return squash(node, value -> FixedPoint.down(FixedPoint.tanh(value), 24));
    }

    /** The function gets a Q4 number; an input too large for that saturates. */
    private static Runnable squash(Node node, IntUnaryOperator function) {
        Factor toQ4 = Factor.of(Math.scalb((double) node.input(0).scale(), 27));
        int radius = (15 << 27) >> Math.max(0, toQ4.exponent());
        return lookUp(
                node,
                Clamp.of(node.output()),
                centred ->
                        centred <= -radius ? -256 : centred >= radius ? 256 : function.applyAsInt(toQ4.apply(centred)));
    }

    /** A negative input, on which TensorFlow Lite Micro stops, gives the highest value as zero does. */
    static Runnable inverseRoot(Node node) {
        float product = (float) Math.sqrt(node.input(0).scale()) * node.output().scale();
        Factor factor = Factor.of(1.0 / product);
        Factor lowered = new Factor(factor.mantissa(), factor.exponent() - 20);
        return lookUp(
                node,
                Clamp.of(node.output()),
                centred -> centred <= 0 ? 256 : lowered.apply(FixedPoint.inverseRoot(centred)));
    }

    static Runnable requantise(Node node) {
        return lookUp(
                node,
                Clamp.of(node.output()),
                Factor.of((double) node.input(0).scale() / node.output().scale())::apply);
    }

    static Runnable relu(Node node) {
        return lookUp(
                node,
                Clamp.of(node.output(), ActivationFunctionType.RELU),
                Factor.of(node.input(0).scale() / node.output().scale())::apply);
    }
}
