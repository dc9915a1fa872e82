package org.beatbench.signal.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.record.Signal;

/**
 * How a beat finder went through a lead.
 *
 * @param stages the signals that it derived, in order and aligned with the lead; peaks are taken from the last
 * @param rulings every peak that it considered, in time order
 */
public record SearchStages(List<Stage> stages, List<Ruling> rulings, double refractorySeconds) implements Explanation {
    /** A derived signal; the title includes its unit. */
    public record Stage(String title, Signal signal) {}

    /**
     * The decision on one peak.
     *
     * @param seconds where the peak of the last stage lies
     * @param threshold the height that it needed
     * @param reason the rule that decided, with its numbers
     */
    public record Ruling(
            double seconds, float height, float threshold, boolean accepted, String rule, Supplier<String> reason) {}

    /**
     * Returns the ruling that decided about a beat at this time: an accepted peak within reach, else the highest one.
     */
    public Optional<Ruling> near(double seconds, double reachSeconds) {
        return between(seconds - reachSeconds, seconds + reachSeconds).stream()
                .max(Comparator.comparing(Ruling::accepted).thenComparingDouble(Ruling::height));
    }

    public List<Ruling> between(double fromSeconds, double toSeconds) {
        return rulings.subList(
                Sorted.firstFrom(rulings, Ruling::seconds, fromSeconds),
                Sorted.firstFrom(rulings, Ruling::seconds, toSeconds));
    }
}
