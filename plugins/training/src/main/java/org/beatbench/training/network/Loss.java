package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import org.beatbench.training.network.tensors.Torch;

/** The quantity that training minimises. */
public enum Loss {
    /** The mean absolute difference of output and target. */
    ABSOLUTE_ERROR,
    /** Cross-entropy; the target holds the case's weight at its class and zero elsewhere. */
    CROSS_ENTROPY,
    /** Cross-entropy of each output alone; its target is its weight, positive for yes and negative for no. */
    YES_OR_NO;

    NDArray of(Network.Result result, NDArray targets) {
        return switch (this) {
            case ABSOLUTE_ERROR -> result.outputs().get(0).sub(targets).abs().mean();
            case YES_OR_NO ->
                Activation.softPlus(result.logits().mul(targets.sign()).neg())
                        .mul(targets.abs())
                        .mean();
            case CROSS_ENTROPY ->
                result.logits().logSoftmax(-1).mul(targets).sum().div(Torch.number(targets, (float)
                        -targets.getShape().get(0)));
        };
    }
}
