package org.beatbench.detectors.qrs;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.SearchStages;
import org.jspecify.annotations.Nullable;

/** Puts into words why {@code qrs} accepted or rejected a peak. */
record QrsRulings(BeatPath path) {
    private record Shape(String rule, String reason) {}

    private static final Map<Peak.Role, Shape> SHAPES = Map.of(
            Peak.Role.T_WAVE,
                    new Shape(
                            "Taken for a T wave",
                            "It is one smooth hump soon after a much sharper QRS, and no T wave of its own follows."),
            Peak.Role.P_WAVE,
                    new Shape("Taken for a P wave", "It is low, and like the waves that come just before other beats."),
            Peak.Role.SMALL_BEAT,
                    new Shape(
                            "Small, but recurs",
                            "It is too sharp for a P wave, and comes again and again between larger beats."),
            Peak.Role.BROAD_BEAT,
                    new Shape(
                            "Broad, but recurs",
                            "It is too large for a P or T wave, and comes more than once in a long interval."));

    /**
     * Explains the decision on a peak. {@code before} and {@code after} are the nearest other accepted peaks, and
     * {@code seconds} is the peak's time in the record.
     */
    SearchStages.Ruling of(Peak peak, @Nullable Peak before, @Nullable Peak after, double seconds) {
        double nearestMs = 1000
                * Math.min(
                        before == null ? Double.MAX_VALUE : peak.seconds - before.seconds,
                        after == null ? Double.MAX_VALUE : after.seconds - peak.seconds);
        boolean above = peak.evidence > 0;
        if (!peak.accepted && nearestMs < path.settings().refractoryMs()) {
            return ruling(
                    peak,
                    seconds,
                    "Refractory period",
                    () -> "It lies " + Math.round(nearestMs) + " ms from a likelier beat, and "
                            + Decimal.exact(path.settings().refractoryMs()) + " ms are needed. " + heights(peak));
        }
        Shape shape = SHAPES.get(peak.role);
        if (shape != null) {
            return ruling(peak, seconds, shape.rule, () -> shape.reason + " " + heights(peak));
        }
        if (above == peak.accepted) {
            return ruling(peak, seconds, above ? "Above the threshold" : "Below the threshold", () -> heights(peak));
        }
        return ruling(
                peak,
                seconds,
                above ? "Against the rhythm" : "Fills a pause",
                () -> rhythm(peak, before, after) + " " + heights(peak));
    }

    private static SearchStages.Ruling ruling(Peak peak, double seconds, String rule, Supplier<String> reason) {
        return new SearchStages.Ruling(seconds, peak.height, peak.threshold(), peak.accepted, rule, reason);
    }

    private String heights(Peak peak) {
        return "Height " + Decimal.significant(peak.height) + " against a threshold of "
                + Decimal.significant(peak.threshold()) + ": "
                + Decimal.exact(path.settings().threshold()) + " of the usual " + Decimal.significant(peak.level)
                + ", × " + Decimal.fixed(path.noiseFactor(peak), 2) + " for noise"
                + (Float.isNaN(peak.likeness)
                        ? ""
                        : ", × " + Decimal.fixed(path.shapeFactor(peak), 2) + " for a likeness of "
                                + Decimal.fixed(peak.likeness, 2) + " to nearby beats")
                + (path.excessFactor(peak) > 1
                        ? ", × " + Decimal.fixed(path.excessFactor(peak), 2) + " for being too tall."
                        : ".");
    }

    private String rhythm(Peak peak, @Nullable Peak before, @Nullable Peak after) {
        double cost = (before == null ? 0 : path.cost(before, peak))
                + (after == null ? 0 : path.cost(peak, after))
                - (before == null || after == null ? 0 : path.cost(before, after));
        String intervals = Stream.of(before, after)
                .filter(Objects::nonNull)
                .map(other -> Long.toString(Math.round(1000 * Math.abs(peak.seconds - other.seconds))))
                .collect(Collectors.joining(" and "));
        return "As a beat it leaves " + intervals + " ms to its neighbours"
                + (Float.isNaN(peak.interval) ? "" : ", where " + Math.round(1000 * peak.interval) + " ms is usual")
                + "; that moves its threshold to " + Decimal.significant(peak.threshold() * Math.exp(cost)) + ".";
    }
}
