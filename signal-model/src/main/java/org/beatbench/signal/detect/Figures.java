package org.beatbench.signal.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.scoring.Confusion;

/**
 * One evaluation: our figures beside those that the paper reports for it.
 *
 * @param id a stable name for programs
 * @param records the findings that it counted
 * @param likeThePaper whether those are exactly the paper's records
 */
public record Figures(
        String id,
        String title,
        List<Findings> records,
        boolean likeThePaper,
        Confusion confusion,
        List<Metric> metrics) {
    /** The id of an evaluation that counts windows of beats instead of beats. */
    public static final String WINDOWS = "windows";

    /** NaN stands for a figure that is undefined, or that the paper does not give. */
    public record Metric(String id, String title, String unit, double ours, double paper) {
        /** A percentage. */
        public Metric(String id, String title, double ours, double paper) {
            this(id, title, "%", ours, paper);
        }

        public String heading() {
            return title + " (" + unit + ")";
        }

        /** A value of this metric as it is printed. */
        public String text(double value) {
            return Decimal.fixed(value, unit.equals("beats") ? 0 : 2);
        }
    }

    /** Our figures by id, in order. */
    public Map<String, Double> ours() {
        Map<String, Double> values = new LinkedHashMap<>();
        metrics.forEach(metric -> values.put(metric.id(), metric.ours()));
        return values;
    }
}
