package org.beatbench.inference.micro.kernels;

import static org.beatbench.inference.micro.arithmetic.FixedPoint.int16;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.arithmetic.FixedPoint;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.LeakyReluOptions;

/** Functions of one int8 value. Each is worked out once for all 256, and looked up from then on. */
final class LookupTables {
    private LookupTables() {}

    /**
     * Tabulates a function for all 256 values, indexed by the unsigned byte. The function gets the value minus its zero
     * point.
     */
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

    /** Tabulates a saturating function that takes a Q4 number; an input too large for Q4 gives the output's limit. */
    private static Runnable squash(Node node, IntUnaryOperator function) {
        Factor toQ4 = Factor.of(Math.scalb((double) node.input(0).scale(), 27));
        int radius = (15 << 27) >> Math.max(0, toQ4.exponent());
        return lookUp(
                node,
                Clamp.of(node.output()),
                centred ->
                        centred <= -radius ? -256 : centred >= radius ? 256 : function.applyAsInt(toQ4.apply(centred)));
    }

    /** Prepares RSQRT. A negative input, on which TensorFlow Lite Micro stops, gives the highest value as zero does. */
    static Runnable inverseRoot(Node node) {
        float product = (float) Math.sqrt(node.input(0).scale()) * node.output().scale();
        Factor factor = Factor.of(1.0 / product);
        Factor lowered = new Factor(factor.mantissa(), factor.exponent() - 20);
        return lookUp(
                node,
                Clamp.of(node.output()),
                centred -> centred <= 0 ? 256 : lowered.apply(FixedPoint.inverseRoot(centred)));
    }

    static Runnable relu(Node node) {
        return lookUp(
                node,
                Clamp.of(node.output(), ActivationFunctionType.RELU),
                Factor.of(node.input(0).scale() / node.output().scale())::apply);
    }

    /** Prepares RELU6. As TensorFlow Lite Micro does, it clamps the input's steps and ignores the output's scale. */
    static Runnable reluSix(Node node) {
        Slot input = node.input(0);
        int shift = input.zero() - node.output().zero();
        int six = input.step(6) - input.zero();
        return lookUp(node, Clamp.of(node.output()), centred -> Math.max(0, Math.min(six, centred)) + shift);
    }

    static Runnable leakyRelu(Node node) {
        float slope = node.options(new LeakyReluOptions())
                .map(LeakyReluOptions::alpha)
                .orElse(0f);
        float from = node.input(0).scale();
        float to = node.output().scale();
        Factor above = Factor.of(from / to);
        Factor below = Factor.of(Math.abs(from * slope / to));
        return lookUp(
                node,
                Clamp.of(node.output()),
                centred ->
                        centred >= 0 ? above.apply(centred) : slope < 0 ? -below.apply(centred) : below.apply(centred));
    }

    /** Prepares HARD_SWISH: the input times a ramp from 0 at -3 to 1 at 3, both as 16-bit fractions. */
    static Runnable hardSwish(Node node) {
        float fine = node.input(0).scale() / 128;
        Factor toOutput = Factor.of(fine / node.output().scale());
        Factor toRamp = Factor.of(fine / (3f / 32_768));
        Node.needFit(toOutput.exponent() <= 0 && toOutput.exponent() >= -15 && Math.abs(toRamp.exponent()) <= 15);
        int up = Math.max(0, toRamp.exponent());
        return lookUp(node, Clamp.of(node.output()), centred -> {
            int ramp = timesShort(int16((128 * centred) << Math.max(0, up - 1)), toRamp);
            ramp = up > 0 ? int16(2 * ramp) : FixedPoint.down(ramp, -toRamp.exponent());
            return FixedPoint.down(
                    ((ramp + 32_768) >> 1) * timesShort(128 * centred, toOutput) / 32_768, -toOutput.exponent());
        });
    }

    /** Multiplies a value by a factor's mantissa, which is first rounded to 16 bits. */
    private static int timesShort(int value, Factor factor) {
        return (value * int16((int) ((factor.mantissa() + 32_768L) >> 16)) + 16_384) >> 15;
    }
}
