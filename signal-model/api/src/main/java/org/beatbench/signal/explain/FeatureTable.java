package org.beatbench.signal.explain;

import java.util.List;
import java.util.Map;
import org.beatbench.signal.annotation.BeatClass;

/** The measurements that a network was given, and what it answered. */
public record FeatureTable(List<Feature> features, Map<BeatClass, Float> probabilities) implements ClassProbabilities {
    /**
     * One measurement, whose title includes the unit. Nine in ten of the record's usual beats lie from {@code low} to
     * {@code high}.
     */
    public record Feature(String title, float value, float low, float high) {
        public boolean isUnusual() {
            return value < low || value > high;
        }
    }
}
