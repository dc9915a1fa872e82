package org.beatbench.inference.file;

/** How an int8 tensor stands for real numbers: {@code real = scale * (q - zeroPoint)}. */
public record Quantisation(float scale, int zeroPoint) {
    /** Returns the finest steps that cover {@code min..max} and hold zero exactly. */
    public static Quantisation covering(float min, float max) {
        float low = Math.min(min, 0);
        float scale = Math.max(Math.max(max, 0) - low, 1e-6f) / 255;
        return new Quantisation(scale, Math.round(Byte.MIN_VALUE - low / scale));
    }

    public float min() {
        return scale * (Byte.MIN_VALUE - zeroPoint);
    }

    public float max() {
        return scale * (Byte.MAX_VALUE - zeroPoint);
    }

    /** Quantises as TensorFlow Lite Micro does: divides in float32, rounds ties away from zero and saturates. */
    public byte[] quantise(float[] values) {
        byte[] steps = new byte[values.length];
        for (int i = 0; i < steps.length; i++) {
            float exact = values[i] / scale;
            long rounded = (long) (exact + Math.copySign(0.5, exact));
            steps[i] = (byte)
                    (Math.max(Byte.MIN_VALUE - zeroPoint, Math.min(Byte.MAX_VALUE - zeroPoint, rounded)) + zeroPoint);
        }
        return steps;
    }

    public float[] real(byte[] steps) {
        float[] values = new float[steps.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = scale * (steps[i] - zeroPoint);
        }
        return values;
    }
}
