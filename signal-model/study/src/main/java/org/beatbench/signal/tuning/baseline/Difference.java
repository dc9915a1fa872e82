package org.beatbench.signal.tuning.baseline;

import java.util.List;
import org.beatbench.signal.detect.Figures;

/**
 * One figure of a baseline and of a detector, with a 95% interval for what the detector gains.
 *
 * @param metric the figure, with the detector's value
 */
public record Difference(Figures.Metric metric, double before, double low, double high) {
    public static final List<String> HEADINGS = List.of("", "Baseline", "Now", "Difference", "95% interval");

    public double value() {
        return metric.ours() - before;
    }

    public List<String> cells() {
        return List.of(
                metric.heading(),
                metric.text(before),
                metric.text(metric.ours()),
                signed(value()),
                hasInterval() ? signed(low) + " to " + signed(high) : "");
    }

    /** There is none if all draws give one value, as they do for a figure that rests on one patient. */
    boolean hasInterval() {
        return !Double.isNaN(low) && !signed(low).equals(signed(high));
    }

    public String signed(double amount) {
        return (amount > 0 ? "+" : "") + metric.text(amount);
    }
}
