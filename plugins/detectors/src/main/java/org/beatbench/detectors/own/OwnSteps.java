package org.beatbench.detectors.own;

import java.util.List;
import java.util.Objects;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.SettingException;

/**
 * How to feed a user's model and read its answer, as its card states it.
 *
 * @param samplesBefore where R lies in a window; unused for cuts from R to R
 * @param highPassHz the corner of a causal second-order Butterworth filter, or 0 for none; {@code lowPassHz} likewise
 * @param outputs the class of each output value; empty for an autoencoder
 * @param logits whether those values still need a softmax, or a lone one a sigmoid
 */
record OwnSteps(
        double rateHz,
        Cut cut,
        int samplesBefore,
        double highPassHz,
        double lowPassHz,
        Scale scale,
        List<BeatClass> outputs,
        boolean logits) {
    enum Cut {
        WINDOW,
        R_TO_R
    }

    enum Scale {
        MILLIVOLTS,
        Z_SCORE,
        ZERO_TO_ONE,
        MINUS_ONE_TO_ONE
    }

    OwnSteps {
        if (!(rateHz >= 10 && rateHz <= 10_000 && samplesBefore >= 0 && highPassHz >= 0 && lowPassHz >= 0)
                || outputs.stream().anyMatch(Objects::isNull)) {
            throw new SettingException("a rate, place, corner or class in 'preprocessing' is out of range");
        }
        if (lowPassHz > 0 && highPassHz >= lowPassHz) {
            throw new SettingException("the high-pass corner must lie below the low-pass corner");
        }
    }
}
