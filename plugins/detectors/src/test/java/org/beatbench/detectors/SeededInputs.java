package org.beatbench.detectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.beatbench.inference.file.ModelFile;
import org.tensorflow.lite.schema.Tensor;

/**
 * Synthetic int8 inputs for any model. Noise over the whole range would drive most outputs to their limits, so these
 * wander around a level by amounts that differ from case to case. The figures in tflm-shipped.txt hold for exactly
 * these
 * bytes, so only {@link Random#nextInt(int)} draws them: its results are the same on every JVM.
 */
final class SeededInputs {
    /** A model with a small input is quick and has few outputs, so it gets more cases. */
    private static final int BYTES = 12_000;

    private static final int LEAST_CASES = 32;

    private SeededInputs() {}

    /** Returns the cases, each with the bytes of every input of the model. */
    static List<byte[][]> of(byte[] model) {
        List<Tensor> tensors = ModelFile.read(model, ModelFile::inputs);
        Random random = new Random(1);
        List<byte[][]> cases = new ArrayList<>();
        int count = Math.max(
                LEAST_CASES, BYTES / tensors.stream().mapToInt(ModelFile::size).sum());
        while (cases.size() < count) {
            cases.add(tensors.stream().map(tensor -> values(tensor, random)).toArray(byte[][]::new));
        }
        return cases;
    }

    private static byte[] values(Tensor tensor, Random random) {
        int spread = 4 << random.nextInt(6);
        int level = (int) tensor.quantization().zeroPoint(0) + within(4 << random.nextInt(6), random);
        int keptQuarters = random.nextInt(4);
        byte[] values = new byte[ModelFile.size(tensor)];
        int away = 0;
        for (int i = 0; i < values.length; i++) {
            away = away * keptQuarters / 4 + within(spread, random);
            values[i] = (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, level + away));
        }
        return values;
    }

    private static int within(int limit, Random random) {
        return random.nextInt(2 * limit + 1) - limit;
    }
}
