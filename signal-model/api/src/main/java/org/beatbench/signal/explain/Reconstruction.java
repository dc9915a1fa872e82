package org.beatbench.signal.explain;

import java.util.List;

/** The segments around a beat, in time order, each beside what an autoencoder made of it. */
public record Reconstruction(List<Segment> segments) implements Explanation {
    /**
     * One R-to-R segment. Its times count from the beat, and both curves are on the model's 0..1 scale.
     *
     * @param error the mean absolute difference between the curves
     */
    public record Segment(double fromMs, double toMs, float[] input, float[] output, float error) {
        public double millisecondsAt(int point) {
            return fromMs + (toMs - fromMs) * point / (input.length - 1);
        }
    }
}
