package org.beatbench.inference.micro;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.SoftmaxOptions;

/** Operators that look at whole rows: mean, maximum and softmax. */
final class Reductions {
    /** The sum of the exponentials has twelve integer bits. */
    private static final int SUM_BITS = 12;

    private Reductions() {}

    /** Where the values of each result begin, and where they lie from there. */
    private static int[][] walks(Node node) {
        int[] outer = node.input(0).shape().clone();
        int[] inner = new int[outer.length];
        Arrays.fill(inner, 1);
        for (int given : node.integers(1)) {
            Node.needFit(given >= -outer.length && given < outer.length);
            int axis = Math.floorMod(given, outer.length);
            inner[axis] = node.input(0).shape()[axis];
            outer[axis] = 1;
        }
        return new int[][] {
            Walk.of(outer, 0, node.input(0).strides()),
            Walk.of(inner, 0, node.input(0).strides())
        };
    }

    static Runnable mean(Node node) {
        int[][] walks = walks(node);
        int count = walks[1].length;
        Factor whole = Factor.of((double) node.input(0).scale() / node.output().scale());
        int bits = Math.min(31 - Integer.numberOfLeadingZeros(count), 31 + whole.exponent());
        Factor factor = new Factor((int) (((long) whole.mantissa() << bits) / count), whole.exponent() - bits);
        return reduce(node, walks, -node.input(0).zero() * count, Integer::sum, factor::apply);
    }

    static Runnable maximum(Node node) {
        Moves.needSameSteps(node.input(0), node.output());
        int zero = node.output().zero();
        return reduce(node, walks(node), Byte.MIN_VALUE, Math::max, highest -> highest - zero);
    }

    private static Runnable reduce(
            Node node, int[][] walks, int first, IntBinaryOperator step, IntUnaryOperator centred) {
        byte[] input = node.input(0).values();
        Slot output = node.output(walks[0].length);
        Clamp clamp = Clamp.of(output);
        return () -> {
            for (int i = 0; i < walks[0].length; i++) {
                int result = first;
                for (int offset : walks[1]) {
                    result = step.applyAsInt(result, input[walks[0][i] + offset]);
                }
                output.values()[i] = clamp.apply(centred.applyAsInt(result));
            }
        };
    }

    static Runnable softmax(Node node) {
        byte[] input = node.input(0).values();
        Slot output = node.output(input.length);
        int depth = node.input(0).fromEnd(0);
        Node.need(
                output.zero() == Byte.MIN_VALUE && output.scale() == 1f / 256,
                "its output must have scale 1/256 and zero point -128");
        Factor toQ5 = Factor.of(Math.min(
                Integer.MAX_VALUE,
                Math.scalb(
                        (double) node.neededOptions(new SoftmaxOptions()).beta()
                                * node.input(0).scale(),
                        26)));
        Node.needFit(depth < 1 << SUM_BITS && toQ5.exponent() >= 0);
        int[] exps = IntStream.range(0, 256)
                .map(below -> below > (31 << 26) >> toQ5.exponent() ? 0 : FixedPoint.exp(toQ5.apply(-below), 5))
                .toArray();
        Clamp clamp = Clamp.of(output);
        return () -> {
            for (int from = 0; from < input.length; from += depth) {
                int highest = Byte.MIN_VALUE;
                for (int i = from; i < from + depth; i++) {
                    highest = Math.max(highest, input[i]);
                }
                int sum = 0;
                for (int i = from; i < from + depth; i++) {
                    sum += FixedPoint.down(exps[highest - input[i]], SUM_BITS);
                }
                int spare = Integer.numberOfLeadingZeros(sum);
                int reciprocal = FixedPoint.oneOverOnePlus(sum << spare & Integer.MAX_VALUE);
                for (int i = from; i < from + depth; i++) {
                    output.values()[i] = clamp.apply(FixedPoint.down(
                            FixedPoint.times(reciprocal, exps[highest - input[i]]), SUM_BITS - spare + 23));
                }
            }
        };
    }
}
