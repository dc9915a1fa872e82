package org.beatbench.inference.micro.kernels;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.tensorflow.lite.schema.TensorType;

/** The changes of type between a model's float or uint8 ends and its int8 core. */
final class TypeCasts {
    private TypeCasts() {}

    static Runnable quantise(Node node) {
        Slot input = node.given(0);
        Slot output = node.result(0);
        int shift = shift(output);
        Node.needFit(input.size() == output.size());
        if (input.type() == TensorType.FLOAT32) {
            Node.need(output.type() == TensorType.INT8, "floats can be quantised only to int8");
            Quantisation steps = new Quantisation(output.scale(), output.zero());
            float[] reals = new float[input.size()];
            return () -> {
                floats(input).get(reals);
                System.arraycopy(steps.quantise(reals), 0, output.values(), 0, reals.length);
            };
        }
        int[] centred = centred(input);
        Factor factor = Factor.of((double) input.scale() / output.scale());
        Clamp clamp = new Clamp(output.zero() - shift, Byte.MIN_VALUE, Byte.MAX_VALUE);
        int[] table = Arrays.stream(centred)
                .map(value -> clamp.apply(factor.apply(value)) + shift)
                .toArray();
        return () -> {
            for (int i = 0; i < output.values().length; i++) {
                output.values()[i] = (byte) table[input.values()[i] & 0xFF];
            }
        };
    }

    static Runnable dequantise(Node node) {
        Slot input = node.given(0);
        Slot output = node.result(0);
        int[] centred = centred(input);
        Node.needFit(output.type() == TensorType.FLOAT32 && input.size() == output.size());
        return () -> {
            FloatBuffer reals = floats(output);
            for (byte value : input.values()) {
                reals.put(input.scale() * centred[value & 0xFF]);
            }
        };
    }

    /** Returns the offset of a tensor's values from int8 ones: 128 for uint8, and 0 for int8. */
    private static int shift(Slot slot) {
        if (slot.type() != TensorType.INT8 && slot.type() != TensorType.UINT8) {
            throw Node.notInt8(slot.type());
        }
        Node.needFit(slot.scales().length == 1);
        return slot.type() == TensorType.UINT8 ? 128 : 0;
    }

    /** Returns a table from each unsigned byte to the value that it stores, minus the zero point. */
    private static int[] centred(Slot slot) {
        boolean unsigned = shift(slot) > 0;
        return IntStream.range(0, 256)
                .map(index -> (unsigned ? index : (byte) index) - slot.zero())
                .toArray();
    }

    private static FloatBuffer floats(Slot slot) {
        return ByteBuffer.wrap(slot.values()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
