package org.beatbench.inference.micro.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.arithmetic.FixedPoint;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Walk;
import org.tensorflow.lite.schema.SoftmaxOptions;

/** Operators that look at whole rows: mean, maximum and softmax. */
final class Reductions {
    /** The sum of the exponentials has twelve integer bits. */
    private static final int SUM_BITS = 12;

    private Reductions() {}

    /**
     * Returns two arrays: the index at which each result's inputs begin, and the offsets of those inputs from there.
     */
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
        byte[] input = node.input(0).values();
        int first = -node.input(0).zero() * count;
        Slot output = node.output(walks[0].length);
        Clamp clamp = Clamp.of(output);
        int[] sums = new int[walks[0].length];
        return () -> {
            for (int i = 0; i < sums.length; i++) {
                sums[i] = first + sum(input, walks[0][i], walks[1]);
            }
            factor.applyAll(sums);
            clamp.store(sums, output.values(), 0, 1);
        };
    }

    private static int sum(byte[] values, int start, int[] offsets) {
        int sum = 0;
        for (int offset : offsets) {
            sum += values[start + offset];
        }
        return sum;
    }

    static Runnable maximum(Node node) {
        Moves.needSameSteps(node.input(0), node.output());
        int[][] walks = walks(node);
        byte[] input = node.input(0).values();
        byte[] output = node.output(walks[0].length).values();
        return () -> {
            for (int i = 0; i < output.length; i++) {
                int highest = Byte.MIN_VALUE;
                for (int offset : walks[1]) {
                    highest = Math.max(highest, input[walks[0][i] + offset]);
                }
                output[i] = (byte) highest;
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
        int[] shares =
                Arrays.stream(exps).map(exp -> FixedPoint.down(exp, SUM_BITS)).toArray();
        Clamp clamp = Clamp.of(output);
        int[] row = new int[depth];
        return () -> {
            for (int from = 0; from < input.length; from += depth) {
                softmaxOfRow(input, from, exps, shares, row);
                clamp.store(row, output.values(), from, 1);
            }
        };
    }

    /**
     * Computes one row's softmax into {@code row}. Both tables are indexed by how far a value lies below the row's
     * highest.
     */
    private static void softmaxOfRow(byte[] input, int from, int[] exps, int[] shares, int[] row) {
        int highest = Byte.MIN_VALUE;
        for (int i = 0; i < row.length; i++) {
            highest = Math.max(highest, input[from + i]);
        }
        int sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += shares[highest - input[from + i]];
            row[i] = exps[highest - input[from + i]];
        }
        int spare = Integer.numberOfLeadingZeros(sum);
        new Factor(FixedPoint.oneOverOnePlus(sum << spare & Integer.MAX_VALUE), spare - SUM_BITS - 23).applyAll(row);
    }
}
