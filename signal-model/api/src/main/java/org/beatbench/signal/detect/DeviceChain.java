package org.beatbench.signal.detect;

import java.util.Arrays;
import java.util.List;

/**
 * The steps from raw samples to a label, in the form in which they are sent to streaming firmware.
 *
 * @param values the rate that the model wants, its number of samples or intervals, and then the values that the
 *     {@link Kind} lists
 */
public record DeviceChain(Kind kind, List<Double> values) {
    /** The kinds of input. The protocol numbers them in this order, from 1. */
    public enum Kind {
        /** Segments from R to R, for an autoencoder. The values are the corner frequencies of its band. */
        SEGMENTS,
        /**
         * A window around R, with RR ratios. The values are whether to take the slope, both counts of intervals, the
         * highest ratio and the classes.
         */
        WINDOW,
        /** RR intervals alone. The values are the shortest and the longest interval that count. */
        INTERVALS
    }

    public static DeviceChain of(Kind kind, double... values) {
        return new DeviceChain(kind, Arrays.stream(values).boxed().toList());
    }
}
