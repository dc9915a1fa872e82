package org.beatbench.signal.detect;

import org.beatbench.signal.scoring.Confusion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
/**
 * One evaluation: our percentages beside those that the paper reports for it.
 *
 * @param id a stable name for programs
 * @param records the findings that it counted
 * @param likeThePaper whether those are exactly the paper's records
 */
public record Figures(String id, String title, List<Findings> records, boolean likeThePaper, Confusion confusion, List<Metric> metrics) {
    /** NaN stands for a figure that is undefined, or that the paper does not give. */
    public record Metric(String id, String title, double ours, double paper) {}

    /** Our figures by id, in order. */
    public Map<String, Double> ours() {
        Map<String, Double> values = new LinkedHashMap<>();
        metrics.forEach(metric -> values.put(metric.id(), metric.ours()));
        return values;
    }
}
