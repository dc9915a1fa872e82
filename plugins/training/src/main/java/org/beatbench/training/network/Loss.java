package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;

/** What training makes small. */
public enum Loss {
    /** The mean absolute difference of output and target. */
    ABSOLUTE_ERROR,
    /** Cross-entropy; the target holds the case's weight at its class and zero elsewhere. */
    CROSS_ENTROPY;

    NDArray of(Network.Result result, NDArray targets) {
        return switch (this) {
            case ABSOLUTE_ERROR -> result.outputs().get(0).sub(targets).abs().mean();
            case CROSS_ENTROPY ->
                result.logits()
                        .logSoftmax(-1)
                        .mul(targets)
                        .sum()
                        .div(-targets.getShape().get(0));
        };
    }
}
