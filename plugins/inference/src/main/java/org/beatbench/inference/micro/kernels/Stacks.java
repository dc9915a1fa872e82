package org.beatbench.inference.micro.kernels;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Walk;
import org.tensorflow.lite.schema.PackOptions;
import org.tensorflow.lite.schema.TensorType;
import org.tensorflow.lite.schema.UnpackOptions;

/** Operators that stack tensors or take them apart, and the arithmetic that the converter does on shapes. */
final class Stacks {
    private Stacks() {}

    /** Prepares SHAPE. Every shape is fixed, so the result is known before the first run. */
    static Runnable shape(Node node) {
        int[] shape = node.given(0).shape();
        Slot output = node.result(0);
        Node.needFit(output.type() == TensorType.INT32 && output.size() == shape.length);
        output.integers().put(shape);
        return () -> {};
    }

    /** Prepares an operation on two int32 tensors, with broadcasting. */
    static Runnable arithmetic(Node node, IntBinaryOperator operation) {
        Slot left = node.input(0, TensorType.INT32);
        Slot right = node.input(1, TensorType.INT32);
        Slot output = node.result(0, left, node.result(0).size());
        int[] lefts = Walk.broadcast(left, output, 0);
        int[] rights = Walk.broadcast(right, output, 0);
        return () -> {
            for (int i = 0; i < lefts.length; i++) {
                output.integers()
                        .put(
                                i,
                                operation.applyAsInt(
                                        left.integers().get(lefts[i]),
                                        right.integers().get(rights[i])));
            }
        };
    }

    static Runnable pack(Node node) {
        Slot output = node.result(0);
        int axis = node.options(new PackOptions()).map(PackOptions::axis).orElse(0);
        int count = node.operator().inputsLength();
        return each(count, part -> {
            int[] places = share(output, axis, part, count);
            Node.needFit(
                    node.given(part).type() == output.type() && node.given(part).size() == places.length);
            return Moves.scatter(node.given(part), places, output);
        });
    }

    static Runnable unpack(Node node) {
        return divide(
                node,
                node.given(0),
                node.options(new UnpackOptions()).map(UnpackOptions::axis).orElse(0));
    }

    static Runnable split(Node node) {
        return divide(node, node.given(1), node.integers(0)[0]);
    }

    private static Runnable divide(Node node, Slot input, int axis) {
        int count = node.operator().outputsLength();
        return each(count, part -> Moves.gather(input, share(input, axis, part, count), node, part));
    }

    /** Returns the places of one of {@code count} equal parts along an axis. */
    private static int[] share(Slot whole, int given, int part, int count) {
        int[] shape = whole.shape().clone();
        Node.needFit(given >= -shape.length && given < shape.length);
        int axis = Math.floorMod(given, shape.length);
        Node.needFit(shape[axis] % count == 0);
        shape[axis] /= count;
        return Walk.of(shape, part * shape[axis] * whole.strides()[axis], whole.strides());
    }

    private static Runnable each(int count, IntFunction<Runnable> part) {
        Node.needFit(count > 0);
        List<Runnable> parts = IntStream.range(0, count).mapToObj(part).toList();
        return () -> parts.forEach(Runnable::run);
    }
}
