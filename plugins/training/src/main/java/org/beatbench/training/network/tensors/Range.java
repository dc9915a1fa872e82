package org.beatbench.training.network.tensors;

import ai.djl.ndarray.NDArray;
import org.beatbench.inference.file.Quantisation;

/** The range that one activation is quantised to, learnt from calibration passes. */
public final class Range {
    private final float limit;
    private float min;
    private float max;

    public Range() {
        this(Float.MAX_VALUE);
    }

    /** Makes a range within {@code ±limit}, for a value whose next step saturates there anyway. */
    public Range(float limit) {
        this.limit = limit;
    }

    public Quantisation steps() {
        return Quantisation.covering(/* min= */ Math.max(min, -limit), /* max= */ Math.min(max, limit));
    }

    public NDArray apply(NDArray values, Pass pass) {
        if (pass == Pass.CALIBRATE) {
            min = Math.min(min, values.min().getFloat());
            max = Math.max(max, values.max().getFloat());
        }
        return pass == Pass.QUANTISED ? rounded(values, steps()) : values;
    }

    /** Rounds on the way forward, and lets the gradient through as if it had not, except where it saturates. */
    public static NDArray rounded(NDArray values, Quantisation steps) {
        NDArray clipped = values.clip(steps.min(), steps.max());
        return clipped.add(clipped.div(steps.scale())
                .round()
                .mul(steps.scale())
                .sub(clipped)
                .stopGradient());
    }
}
