package org.beatbench.inference.micro.kernels;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.arithmetic.Matrix;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Walk;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.BatchMatMulOptions;
import org.tensorflow.lite.schema.FullyConnectedOptions;

/** Dense layers and products of matrices. */
final class Products {
    private Products() {}

    /** Returns each channel's factor from the scale of its sums to that of the output. */
    static Factor[] factors(Slot input, Slot weights, Slot output, int channels) {
        return IntStream.range(0, channels)
                .mapToObj(channel -> Factor.of(
                        (double) input.scale() * weights.scales()[channel % weights.scales().length] / output.scale()))
                .toArray(Factor[]::new);
    }

    /**
     * Returns the factor for weights that have a single scale. The input's and the weights' scales are multiplied as
     * floats, not doubles.
     */
    static Factor factor(Slot input, Slot weights, float outputScale) {
        float product = input.scale() * weights.scale();
        return Factor.of(product / (double) outputScale);
    }

    static void store(int[] sums, Factor[] factors, Clamp clamp, byte[] output, int at) {
        for (int channel = 0; channel < sums.length; channel++) {
            output[at + channel] = clamp.apply(factors[channel].apply(sums[channel]));
        }
    }

    static Runnable dense(Node node) {
        Optional<FullyConnectedOptions> options = node.options(new FullyConnectedOptions());
        Slot input = node.input(0);
        Slot weights = node.weights(1, slot -> slot.fromEnd(1));
        int depth = weights.fromEnd(0);
        int units = weights.fromEnd(1);
        Node.needFit(weights.shape().length == 2
                && input.size() % depth == 0
                && options.filter(given -> given.weightsFormat() != 0).isEmpty());
        int batches = input.size() / depth;
        Slot output = node.output(Slot.count(batches, units));
        Factor[] factors = factors(input, weights, output, units);
        if (weights.scales().length == 1) {
            Arrays.fill(factors, factor(input, weights, output.scale()));
        }
        Clamp clamp = Clamp.of(
                output,
                options.map(FullyConnectedOptions::fusedActivationFunction).orElse(ActivationFunctionType.NONE));
        Matrix matrix = new Matrix(weights.values(), node.bias(2, units));
        boolean perTensor = weights.scales().length == 1;
        return () -> {
            for (int batch = 0; batch < batches; batch++) {
                int[] sums = matrix.times(input.values(), batch * depth, input.zero());
                if (perTensor) {
                    factors[0].applyAll(sums);
                    clamp.store(sums, output.values(), batch * units, 1);
                } else {
                    store(sums, factors, clamp, output.values(), batch * units);
                }
            }
        };
    }

    static Runnable batchMatMul(Node node) {
        Optional<BatchMatMulOptions> options = node.options(new BatchMatMulOptions());
        boolean turnLeft = options.filter(BatchMatMulOptions::adjX).isPresent();
        boolean turnRight = options.filter(BatchMatMulOptions::adjY).isPresent();
        Slot left = node.input(0);
        Slot right = node.input(1);
        Slot output = node.output();
        int rows = output.fromEnd(1);
        int columns = output.fromEnd(0);
        int depth = left.fromEnd(turnLeft ? 1 : 0);
        Node.needFit(left.fromEnd(turnLeft ? 0 : 1) == rows
                && right.fromEnd(turnRight ? 1 : 0) == columns
                && right.fromEnd(turnRight ? 0 : 1) == depth);
        int[] lefts = Walk.broadcast(left, output, 2);
        int[] rights = Walk.broadcast(right, output, 2);
        Factor factor = factor(left, right, output.scale());
        Clamp clamp = Clamp.of(output);
        // The inner loop runs along the longer side of the result. If that is its rows, this works out the transpose.
        boolean wide = columns >= rows;
        int longSide = wide ? columns : rows;
        int shortSide = wide ? rows : columns;
        Slot many = wide ? right : left;
        Slot few = wide ? left : right;
        int[] manyPlaces = (wide ? turnRight : !turnLeft)
                ? Walk.of(new int[] {depth, longSide}, 0, new int[] {1, depth})
                : Walk.of(new int[] {depth, longSide}, 0, new int[] {longSide, 1});
        int[] fewPlaces = (wide ? !turnLeft : turnRight)
                ? Walk.of(new int[] {shortSide, depth}, 0, new int[] {depth, 1})
                : Walk.of(new int[] {shortSide, depth}, 0, new int[] {1, shortSide});
        int[][] centred = new int[depth][longSide];
        byte[] factors = new byte[fewPlaces.length];
        Matrix matrix = new Matrix(centred, new int[longSide]);
        return () -> {
            for (int batch = 0; batch < lefts.length; batch++) {
                for (int row = 0; row < depth; row++) {
                    centre(many, (wide ? rights : lefts)[batch], manyPlaces, row * longSide, centred[row]);
                }
                for (int i = 0; i < factors.length; i++) {
                    factors[i] = few.values()[(wide ? lefts : rights)[batch] + fewPlaces[i]];
                }
                for (int line = 0; line < shortSide; line++) {
                    int[] sums = matrix.times(factors, line * depth, few.zero());
                    factor.applyAll(sums);
                    clamp.store(
                            sums,
                            output.values(),
                            batch * rows * columns + (wide ? line * columns : line),
                            wide ? 1 : columns);
                }
            }
        };
    }

    private static void centre(Slot slot, int start, int[] places, int from, int[] centred) {
        byte[] values = slot.values();
        int zero = slot.zero();
        for (int i = 0; i < centred.length; i++) {
            centred[i] = values[start + places[from + i]] - zero;
        }
    }
}
