package org.beatbench.inference.micro.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Walk;
import org.tensorflow.lite.schema.ConcatenationOptions;
import org.tensorflow.lite.schema.ResizeNearestNeighborOptions;
import org.tensorflow.lite.schema.StridedSliceOptions;

/** Operators that only move values, most of them of any type. */
final class Moves {
    private Moves() {}

    static void needSameSteps(Slot one, Slot other) {
        Node.need(
                one.type() == other.type() && Arrays.equals(one.scales(), other.scales()) && one.zero() == other.zero(),
                "its input and output must have the same scale and zero point");
    }

    static Runnable reshape(Node node) {
        Slot input = node.given(0);
        byte[] output = node.result(0, input, input.size()).values();
        return () -> System.arraycopy(input.values(), 0, output, 0, output.length);
    }

    /** Converts the indices of values that are {@code width} bytes wide to the indices of their bytes. */
    private static int[] bytesAt(int[] places, int width) {
        return width == 1
                ? places
                : IntStream.range(0, Slot.count(places.length, width))
                        .map(i -> places[i / width] * width + i % width)
                        .toArray();
    }

    private static Runnable gather(Node node, int[] places) {
        return gather(node.given(0), places, node, 0);
    }

    /** Fills one of the node's outputs with the input's values at these places. */
    static Runnable gather(Slot from, int[] places, Node node, int result) {
        byte[] input = from.values();
        byte[] output = node.result(result, from, places.length).values();
        int[] bytes = bytesAt(places, from.width());
        return () -> {
            for (int i = 0; i < bytes.length; i++) {
                output[i] = input[bytes[i]];
            }
        };
    }

    /** Copies {@code input} into {@code output}, with its first value at {@code start}. */
    private static Runnable place(Slot input, Slot output, int start) {
        needSameSteps(input, output);
        return scatter(input, Walk.of(input.shape(), start, output.strides()), output);
    }

    /** Copies the input's values to these places of an output of its type. */
    static Runnable scatter(Slot input, int[] places, Slot output) {
        int[] bytes = bytesAt(places, input.width());
        return () -> {
            for (int i = 0; i < bytes.length; i++) {
                output.values()[bytes[i]] = input.values()[i];
            }
        };
    }

    static Runnable transpose(Node node) {
        Slot input = node.given(0);
        int[] order = node.integers(1);
        Node.needFit(Arrays.equals(
                Arrays.stream(order).sorted().toArray(),
                IntStream.range(0, input.shape().length).toArray()));
        return gather(
                node,
                Walk.of(
                        Arrays.stream(order).map(axis -> input.shape()[axis]).toArray(),
                        0,
                        Arrays.stream(order).map(axis -> input.strides()[axis]).toArray()));
    }

    static Runnable slice(Node node) {
        StridedSliceOptions options = node.neededOptions(new StridedSliceOptions());
        int[] shape = node.given(0).shape().clone();
        int[] strides = node.given(0).strides();
        int[] begins = node.integers(1);
        int[] ends = node.integers(2);
        int[] steps = node.integers(3);
        Node.need(
                options.ellipsisMask() == 0
                        && options.newAxisMask() == 0
                        && !options.offset()
                        && Arrays.stream(steps).allMatch(step -> step > 0),
                "only plain forward slices are supported");
        Node.needFit(begins.length == shape.length && ends.length == shape.length && steps.length == shape.length);
        int start = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            int begin = (options.beginMask() >> axis & 1) == 1 ? 0 : within(begins[axis], shape[axis]);
            int end = (options.shrinkAxisMask() >> axis & 1) == 1
                    ? begin + 1
                    : (options.endMask() >> axis & 1) == 1 ? shape[axis] : within(ends[axis], shape[axis]);
            Node.needFit(begin < end && end <= shape[axis]);
            shape[axis] = (end - begin - 1) / steps[axis] + 1;
            start += begin * strides[axis];
            strides[axis] *= steps[axis];
        }
        return gather(node, Walk.of(shape, start, strides));
    }

    private static int within(int index, int length) {
        return Math.max(0, Math.min(length, index < 0 ? index + length : index));
    }

    static Runnable resize(Node node) {
        Optional<ResizeNearestNeighborOptions> options = node.options(new ResizeNearestNeighborOptions());
        boolean corners =
                options.filter(ResizeNearestNeighborOptions::alignCorners).isPresent();
        float shift =
                options.filter(ResizeNearestNeighborOptions::halfPixelCenters).isPresent() ? 0.5f : 0;
        int[] from = node.input(0).shape();
        int[] to = node.output().shape();
        Node.needFit(from.length == 4 && to.length == 4 && from[0] == to[0] && from[3] == to[3]);
        IntBinaryOperator nearest = (axis, index) -> {
            float exact = (index + shift)
                    * (corners && to[axis] > 1
                            ? (from[axis] - 1) / (float) (to[axis] - 1)
                            : from[axis] / (float) to[axis]);
            return Math.min(from[axis] - 1, corners ? Math.round(exact) : (int) exact);
        };
        return gather(
                node,
                IntStream.range(0, Slot.count(to))
                        .map(index -> {
                            int row = index / to[3] / to[2];
                            return ((row / to[1] * from[1] + nearest.applyAsInt(1, row % to[1])) * from[2]
                                                    + nearest.applyAsInt(2, index / to[3] % to[2]))
                                            * to[3]
                                    + index % to[3];
                        })
                        .toArray());
    }

    static Runnable pad(Node node) {
        Slot input = node.input(0);
        Slot output = node.output();
        int[] margins = node.integers(1);
        int rank = input.shape().length;
        Node.needFit(margins.length == 2 * rank && output.shape().length == rank);
        int start = 0;
        for (int axis = 0; axis < rank; axis++) {
            Node.needFit(margins[2 * axis] >= 0
                    && margins[2 * axis + 1] >= 0
                    && (long) margins[2 * axis] + input.shape()[axis] + margins[2 * axis + 1] == output.shape()[axis]);
            start += margins[2 * axis] * output.strides()[axis];
        }
        Arrays.fill(output.values(), (byte) output.zero());
        return place(input, output, start);
    }

    static Runnable concatenate(Node node) {
        Optional<ConcatenationOptions> options = node.options(new ConcatenationOptions());
        Slot output = node.result(0);
        int[] shape = output.shape();
        int given = options.map(ConcatenationOptions::axis).orElse(0);
        Node.needFit(given >= -shape.length
                && given < shape.length
                && options.filter(set -> set.fusedActivationFunction() != 0).isEmpty());
        int axis = Math.floorMod(given, shape.length);
        List<Runnable> parts = new ArrayList<>();
        int filled = 0;
        for (int i = 0; i < node.operator().inputsLength(); i++) {
            int[] part = node.given(i).shape();
            Node.needFit(part.length == shape.length
                    && IntStream.range(0, shape.length).allMatch(other -> other == axis || part[other] == shape[other])
                    && filled + part[axis] <= shape[axis]);
            parts.add(place(node.given(i), output, filled * output.strides()[axis]));
            filled += part[axis];
        }
        Node.needFit(filled == shape[axis]);
        return () -> parts.forEach(Runnable::run);
    }
}
