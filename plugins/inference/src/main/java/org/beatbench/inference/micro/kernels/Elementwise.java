package org.beatbench.inference.micro.kernels;

import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Walk;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.AddOptions;
import org.tensorflow.lite.schema.MulOptions;
import org.tensorflow.lite.schema.SubOptions;

/** Operators on two tensors, value by value, with broadcasting. */
final class Elementwise {
    private static final int SUM_BITS = 20;
    private static final int SQUARE_BITS = 7;
    private static final int TABLED_FROM = 4096;

    private Elementwise() {}

    static Runnable add(Node node) {
        double common = commonScale(node);
        return combine(
                node,
                common,
                false,
                SUM_BITS,
                Integer::sum,
                Factor.of(common / Math.scalb((double) node.output().scale(), SUM_BITS)),
                node.options(new AddOptions()).map(AddOptions::fusedActivationFunction));
    }

    /** Prepares SUB, which unlike ADD works out its factors as floats. */
    static Runnable subtract(Node node) {
        float common = (float) commonScale(node);
        return combine(
                node,
                common,
                true,
                SUM_BITS,
                (a, b) -> a - b,
                Factor.of(common / Math.scalb(node.output().scale(), SUM_BITS)),
                node.options(new SubOptions()).map(SubOptions::fusedActivationFunction));
    }

    static Runnable squaredDifference(Node node) {
        double common = commonScale(node);
        return combine(
                node,
                common,
                false,
                SQUARE_BITS,
                (a, b) -> (a - b) * (a - b),
                Factor.of(common * common / Math.scalb((double) node.output().scale(), 2 * SQUARE_BITS)),
                Optional.empty());
    }

    static Runnable multiply(Node node) {
        return run(
                node,
                input -> LookupTables.of(node.input(input), centred -> centred),
                (a, b) -> a * b,
                Factor.of((double) node.input(0).scale()
                        * node.input(1).scale()
                        / node.output().scale()),
                node.options(new MulOptions()).map(MulOptions::fusedActivationFunction));
    }

    /**
     * Prepares MINIMUM or MAXIMUM. It compares the stored steps, as TensorFlow Lite Micro does; the converter gives all
     * three tensors one scale.
     */
    static Runnable extreme(Node node, IntBinaryOperator choice) {
        byte[] left = node.input(0).values();
        byte[] right = node.input(1).values();
        Slot output = node.output();
        int[] lefts = Walk.broadcast(node.input(0), output, 0);
        int[] rights = Walk.broadcast(node.input(1), output, 0);
        return () -> {
            for (int i = 0; i < lefts.length; i++) {
                output.values()[i] = (byte) choice.applyAsInt(left[lefts[i]], right[rights[i]]);
            }
        };
    }

    private static double commonScale(Node node) {
        return 2.0 * Math.max(node.input(0).scale(), node.input(1).scale());
    }

    /**
     * Prepares an operation whose inputs are both first shifted left by {@code bits} and brought to the scale
     * {@code common}.
     */
    private static Runnable combine(
            Node node,
            double common,
            boolean asFloats,
            int bits,
            IntBinaryOperator operation,
            Factor last,
            Optional<Byte> activation) {
        return run(
                node,
                input -> {
                    double share = node.input(input).scale() / common;
                    Factor factor = Factor.of(asFloats ? (float) share : share);
                    return LookupTables.of(node.input(input), centred -> factor.apply(centred << bits));
                },
                operation,
                last,
                activation);
    }

    private static Runnable run(
            Node node, IntFunction<int[]> tables, IntBinaryOperator operation, Factor last, Optional<Byte> activation) {
        Slot output = node.output();
        byte[] left = node.input(0).values();
        byte[] right = node.input(1).values();
        int[] lefts = Walk.broadcast(node.input(0), output, 0);
        int[] rights = Walk.broadcast(node.input(1), output, 0);
        int[] leftTable = tables.apply(0);
        int[] rightTable = tables.apply(1);
        Clamp clamp = Clamp.of(output, activation.orElse(ActivationFunctionType.NONE));
        // Past a few thousand values, working out every pair once costs less than the rounding that it saves.
        if (lefts.length >= TABLED_FROM) {
            byte[] results = new byte[1 << 16];
            for (int pair = 0; pair < results.length; pair++) {
                results[pair] =
                        clamp.apply(last.apply(operation.applyAsInt(leftTable[pair >> 8], rightTable[pair & 0xFF])));
            }
            return () -> {
                for (int i = 0; i < lefts.length; i++) {
                    output.values()[i] = results[(left[lefts[i]] & 0xFF) << 8 | (right[rights[i]] & 0xFF)];
                }
            };
        }
        return () -> {
            for (int i = 0; i < lefts.length; i++) {
                output.values()[i] = clamp.apply(last.apply(
                        operation.applyAsInt(leftTable[left[lefts[i]] & 0xFF], rightTable[right[rights[i]] & 0xFF])));
            }
        };
    }
}
