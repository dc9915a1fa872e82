package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.norm.BatchNorm;
import java.util.List;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Weights;

/** Batch normalisation of a convolution's channels, until it is folded into that convolution's weights. */
final class Normaliser {
    private static final float EPSILON = 1e-3f;
    private static final float MOMENTUM = 0.99f;

    private final Weights gains;
    private final Weights offsets;
    private final float[] means;
    private final float[] variances;
    private boolean active;

    Normaliser(int channels, boolean active) {
        this.active = active;
        gains = Weights.filled(channels, 1);
        offsets = Weights.filled(channels, 0);
        means = new float[channels];
        variances = gains.values().clone();
    }

    /**
     * Normalises values whose channels are the second dimension. When inactive or folded, it returns them unchanged.
     */
    NDArray apply(NDArray sums, Pass pass) {
        if (!active) {
            return sums;
        }
        NDManager scope = sums.getManager();
        NDArray mean = scope.create(means);
        NDArray variance = scope.create(variances);
        // While training, this updates both statistics in place.
        NDArray output = BatchNorm.batchNorm(
                        sums,
                        mean,
                        variance,
                        gains.in(scope),
                        offsets.in(scope),
                        1,
                        MOMENTUM,
                        EPSILON,
                        pass == Pass.TRAIN)
                .head();
        System.arraycopy(mean.toFloatArray(), 0, means, 0, means.length);
        System.arraycopy(variance.toFloatArray(), 0, variances, 0, means.length);
        return output;
    }

    void foldInto(Weights kernels, Weights biases) {
        int taps = kernels.values().length / means.length;
        for (int channel = 0; active && channel < means.length; channel++) {
            float factor = gains.values()[channel] / (float) Math.sqrt(variances[channel] + EPSILON);
            for (int tap = 0; tap < taps; tap++) {
                kernels.values()[channel * taps + tap] *= factor;
            }
            biases.values()[channel] = (biases.values()[channel] - means[channel]) * factor + offsets.values()[channel];
        }
        active = false;
    }

    List<Weights> weightsAfter(Weights kernels, Weights biases) {
        return active ? List.of(kernels, biases, gains, offsets) : List.of(kernels, biases);
    }
}
