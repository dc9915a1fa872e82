package org.beatbench.training.network;

import java.util.List;

/** One training case: a value for each of the network's inputs, and what its loss compares the result with. */
public record Example(List<float[]> inputs, float[] target) {
    /** Makes a case of one of {@code classes} classes, which counts {@code weight} times. */
    public static Example of(float[][] inputs, int kind, int classes, float weight) {
        float[] target = new float[classes];
        target[kind] = weight;
        return new Example(List.of(inputs), target);
    }
}
