package org.beatbench.inference.micro.arithmetic;

import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.signal.BadInputException;
import org.tensorflow.lite.schema.ActivationFunctionType;

/** Adds a tensor's zero point, and keeps the result within what a fused activation allows. */
public record Clamp(int zero, int low, int high) {
    public static Clamp of(Slot output, int activation) {
        return switch (activation) {
            case ActivationFunctionType.NONE -> new Clamp(output.zero(), Byte.MIN_VALUE, Byte.MAX_VALUE);
            case ActivationFunctionType.RELU -> new Clamp(output.zero(), output.zero(), Byte.MAX_VALUE);
            case ActivationFunctionType.RELU6 -> new Clamp(output.zero(), output.zero(), output.step(6));
            case ActivationFunctionType.RELU_N1_TO_1 -> new Clamp(output.zero(), output.step(-1), output.step(1));
            default -> throw new BadInputException("its fused activation is not supported");
        };
    }

    public static Clamp of(Slot output) {
        return of(output, ActivationFunctionType.NONE);
    }

    public byte apply(int centred) {
        return (byte) (Math.max(low - zero, Math.min(high - zero, centred)) + zero);
    }

    /** Clamps the values and writes them to {@code output}, {@code step} places apart from {@code at} on. */
    public void store(int[] centred, byte[] output, int at, int step) {
        int lowest = low - zero;
        int highest = high - zero;
        for (int i = 0, place = at; i < centred.length; i++, place += step) {
            output[place] = (byte) (Math.max(lowest, Math.min(highest, centred[i])) + zero);
        }
    }
}
