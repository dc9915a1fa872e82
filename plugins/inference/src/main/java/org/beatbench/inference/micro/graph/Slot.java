package org.beatbench.inference.micro.graph;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.inference.file.Quantisation;

/** A tensor with its values. Each has memory of its own, so every layer's result can be read after a run. */
public record Slot(int[] shape, int type, float[] scales, int zero, boolean constant, byte[] values) {
    static final int HIGHEST_RANK = 5;

    public int size() {
        return count(shape);
    }

    public static int count(int... shape) {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    /** Returns the size of one value in bytes. */
    public int width() {
        return values.length / size();
    }

    /** Returns a writable view of an int32 tensor's values. */
    public IntBuffer integers() {
        return ByteBuffer.wrap(values).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    public float scale() {
        return scales[0];
    }

    /**
     * Returns the length of a dimension counted from the last, which is place 0. Places before the first have length 1.
     */
    public int fromEnd(int place) {
        return place < shape.length ? shape[shape.length - 1 - place] : 1;
    }

    /** Returns how far apart neighbours lie along each dimension. */
    public int[] strides() {
        return IntStream.range(0, shape.length)
                .map(axis -> count(Arrays.copyOfRange(shape, axis + 1, shape.length)))
                .toArray();
    }

    /** Returns the step that stands for a real number, or the nearest end of the range. */
    public int step(float real) {
        return new Quantisation(scale(), zero).quantise(new float[] {real})[0];
    }
}
