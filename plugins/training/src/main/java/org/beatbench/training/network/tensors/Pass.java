package org.beatbench.training.network.tensors;

/** What a forward pass is for. */
public enum Pass {
    /** Floating point, with batch statistics. */
    TRAIN,
    /** Floating point, as deployed. */
    FLOAT,
    /** As {@link #FLOAT}, while each activation notes its range. */
    CALIBRATE,
    /** With weights and activations rounded as the int8 file will round them. */
    QUANTISED
}
