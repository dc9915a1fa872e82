package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;

/**
 * Findings judged against the reviewed reference, without the ambiguous beats. A beat called an artefact stays in
 * with its reference label: a device meets artefacts too.
 *
 * @param leftOut the judged beats that were left out as ambiguous
 * @param corrected the answers that changed a beat's label or place, or added or deleted one
 * @param notScored the beats that an answer made something that this detector is not scored on
 * @param unsettled the verdicts that name no label, and so change nothing
 */
public record Refined(
        List<Findings> before, List<Findings> after, long leftOut, long corrected, long notScored, long unsettled) {
    /**
     * Judges the records again with their reviews. Records without reference beats, or for AF without rhythms, have
     * nothing to refine, and are passed over.
     */
    public static Refined of(List<Audited> records) {
        List<Refined> each = records.stream()
                .filter(record -> (record.isRhythmic()
                                ? !record.reference().rhythms().isEmpty()
                                : record.reference().hasBeats())
                        && record.findings().detection().hasRun())
                .map(record -> new Rejudging(record).result())
                .toList();
        return new Refined(
                each.stream().map(one -> one.before.get(0)).toList(),
                each.stream().map(one -> one.after.get(0)).toList(),
                each.stream().mapToLong(Refined::leftOut).sum(),
                each.stream().mapToLong(Refined::corrected).sum(),
                each.stream().mapToLong(Refined::notScored).sum(),
                each.stream().mapToLong(Refined::unsettled).sum());
    }

    /** A figure as it is without the reviews and with them. */
    public record Row(Figures.Metric metric, double refined) {
        /** The heading, the unrefined figure and the refined one. */
        public List<String> cells() {
            return List.of(metric.heading(), metric.text(metric.ours()), metric.text(refined));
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
                        new Figures.Metric("errors", "Errors", "beats", (double) errors(before), Double.NaN),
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
