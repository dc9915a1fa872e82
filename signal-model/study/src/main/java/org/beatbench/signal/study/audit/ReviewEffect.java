package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.study.reviewed.Rejudged;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The findings of some records before and after their reviews, with the sums of their {@link Rejudged} counts.
 *
 * @param unsettled the verdicts that name no label, and so change nothing
 */
public record ReviewEffect(
        List<Findings> before, List<Findings> after, long leftOut, long corrected, long notScored, long unsettled) {
    /** Sums the records up, and passes over those that have nothing to judge the detector by. */
    public static ReviewEffect of(List<ReviewedRecord> records) {
        List<ReviewedRecord> judged =
                records.stream().filter(ReviewedRecord::isJudged).toList();
        List<Rejudged> each = judged.stream().map(ReviewedRecord::rejudged).toList();
        return new ReviewEffect(
                judged.stream().map(ReviewedRecord::findings).toList(),
                each.stream().map(Rejudged::findings).toList(),
                each.stream().mapToLong(Rejudged::leftOut).sum(),
                each.stream().mapToLong(Rejudged::corrected).sum(),
                each.stream().mapToLong(Rejudged::notScored).sum(),
                judged.stream().mapToLong(ReviewedRecord::unsettled).sum());
    }

    /** A figure as it is without the reviews and with them. */
    public record Row(Figures.Metric metric, double after) {
        /** The heading, the unrefined figure and the refined one. */
        public List<String> cells() {
            return List.of(metric.heading(), metric.text(metric.ours()), metric.text(after));
        }
    }

    /** Returns the figures of the detector's own evaluation over all these records, and the count of errors. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        if (!before.isEmpty()) {
            Detector detector = before.get(0).detection().detector();
            List<Figures.Metric> plain = detector.metrics(before);
            List<Figures.Metric> reviewed = detector.metrics(after);
            IntStream.range(0, plain.size())
                    .forEach(i -> rows.add(new Row(plain.get(i), reviewed.get(i).ours())));
            if (plain.stream().noneMatch(metric -> metric.id().equals("errors"))) {
                rows.add(new Row(
                        new Figures.Metric(
                                "errors",
                                "Errors",
                                Vocabulary.of(detector).noun() + "s",
                                (double) errors(before),
                                Double.NaN),
                        (double) errors(after)));
            }
        }
        return rows;
    }

    private static long errors(List<Findings> records) {
        return records.stream()
                .mapToLong(findings -> findings.beats().stream()
                        .filter(beat -> findings.outcome(beat).isError())
                        .count())
                .sum();
    }

    /** Says how many beats the reviews corrected or left out, for display beside the figures. */
    public String sentence() {
        return "Corrected: " + Decimal.grouped(corrected) + ". Left out as ambiguous: " + Decimal.grouped(leftOut) + "."
                + (notScored == 0
                        ? ""
                        : " Left out because this detector is not scored on their type: " + Decimal.grouped(notScored)
                                + ".")
                + (unsettled == 0
                        ? ""
                        : " Verdicts that name no label and need an answer: " + Decimal.grouped(unsettled) + ".");
    }
}
