package org.beatbench.signal.detect;

import java.util.Arrays;
import java.util.List;

/**
 * The steps from samples to a label, as firmware that streams is told them.
 *
 * @param values the rate that the model wants, its number of samples or intervals, and then those of the kind
 */
public record DeviceChain(Kind kind, List<Double> values) {
    /** In the protocol's order, from 1. */
    public enum Kind {
        /** From R to R, for an autoencoder. Its values are the band's corners. */
        SEGMENTS,
        /** Around R, with RR ratios. Its values are whether to take the slope, both counts of intervals, the highest ratio and the classes. */
        WINDOW,
        /** RR intervals alone. Its values are the shortest and the longest that count. */
        INTERVALS
    }

    public static DeviceChain of(Kind kind, double... values) {
        return new DeviceChain(kind, Arrays.stream(values).boxed().toList());
    }
}
