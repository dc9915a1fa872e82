package org.beatbench.training.network;

import org.beatbench.training.network.tensors.Weights;

/** Kingma and Ba's optimiser with the constants of Keras, for one tensor of weights. */
final class Adam {
    private static final float FIRST_DECAY = 0.9f;
    private static final float SECOND_DECAY = 0.999f;
    private static final float EPSILON = 1e-7f;

    private final Weights weights;
    private final float[] first;
    private final float[] second;
    private int steps;

    Adam(Weights weights) {
        this.weights = weights;
        first = new float[weights.values().length];
        second = new float[first.length];
    }

    void step(double rate) {
        steps++;
        float size = (float)
                (rate * Math.sqrt(1 - StrictMath.pow(SECOND_DECAY, steps)) / (1 - StrictMath.pow(FIRST_DECAY, steps)));
        float[] gradient = weights.gradient();
        float[] values = weights.values();
        for (int i = 0; i < values.length; i++) {
            // The tiny term keeps the moments of a dead unit out of the subnormal numbers, which are very slow.
            first[i] = FIRST_DECAY * first[i] + (1 - FIRST_DECAY) * gradient[i] + 1e-25f;
            second[i] = SECOND_DECAY * second[i] + (1 - SECOND_DECAY) * gradient[i] * gradient[i] + 1e-30f;
            values[i] -= size * first[i] / ((float) Math.sqrt(second[i]) + EPSILON);
        }
        weights.keepPruned();
    }
}
