package org.beatbench.reports;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.audit.AnswerTally;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** What was audited, by whom, and how far they agree. */
record SubjectPages(Sheet sheet, AuditResult result) {
    private static final int MOST_NAMED = 60;

    void draw() throws IOException {
        List<ReviewedRecord> records = result.records();
        List<Findings> findings = records.stream().map(ReviewedRecord::findings).toList();
        Detection first = findings.stream()
                .map(Findings::detection)
                .filter(Detection::hasRun)
                .findFirst()
                .orElse(findings.get(0).detection());
        List<Float> thresholds = findings.stream()
                .filter(found -> found.detection().hasRun())
                .map(Findings::threshold)
                .distinct()
                .toList();
        Map<String, ? extends Number> reviewers = AnswerTally.reviewers(records);

        sheet.heading("What was audited");
        sheet.field(
                "Records",
                records.stream()
                                .limit(MOST_NAMED)
                                .map(review -> review.record().title())
                                .collect(Collectors.joining(", "))
                        + (records.size() > MOST_NAMED
                                ? " and " + Decimal.grouped(records.size() - MOST_NAMED) + " more"
                                : "")
                        + "; "
                        + ClockTime.length(records.stream()
                                .mapToDouble(review ->
                                        review.analysed().byReference().length()
                                                / review.record().rateHz())
                                .sum())
                        + " in all."
                        + records.get(0)
                                .analysed()
                                .noise()
                                .map(added -> " Added: " + added.title() + ".")
                                .orElse(""));
        WholeStrip strip = WholeStrip.of(findings.get(0)).orElse(null);
        if (strip != null) {
            sheet.field("Question", "Does a strip show " + strip.question().title() + "?");
            sheet.field("Labels", strip.labels());
        }
        sheet.field(
                "Detector",
                first.detector().title() + " (" + first.detector().id() + ")"
                        + (first.model().isPresent() && (strip == null || !strip.isOfDevice())
                                ? ", with beat positions from " + first.beatSource()
                                : "")
                        + ". "
                        + (first.hasRun() ? Patients.of(findings).sentence() : ""));
        sheet.field(
                "Model",
                first.provenance(16)
                        .map(origin -> origin.replaceFirst("^model ", ""))
                        .orElse("None"));
        sheet.field(
                "Threshold",
                first.provenance(16).isEmpty()
                        ? "None"
                        : thresholds.size() == 1 ? Decimal.exactFloat(thresholds.get(0)) : "Fitted to each record");
        sheet.field("Sample", result.estimates().isEmpty() ? "None was drawn." : result.samples());
        sheet.field(
                "Readers",
                reviewers.isEmpty()
                        ? "Nobody has answered anything yet."
                        : (records.get(0).isConsensus() ? "The consensus of the answers by " : "Answers by ")
                                + reviewers.entrySet().stream()
                                        .map(reviewer -> reviewer.getKey() + " ("
                                                + Decimal.grouped(
                                                        reviewer.getValue().longValue()) + ")")
                                        .collect(Collectors.joining(", "))
                                + ".");
        List<Item> queue = records.stream().flatMap(QueueFilter.ALL::items).toList();
        sheet.field(
                "Answered",
                Decimal.grouped(queue.stream().filter(Item::isAnswered).count()) + " of the "
                        + Decimal.grouped(queue.size()) + " in the queue");
        sheet.field(
                "Kappa",
                result.agreement().isEmpty()
                        ? "None, since no two reviewers have answered "
                                + records.get(0).noun() + "s."
                        : result.agreement());
        sheet.field("Open conflicts", Decimal.grouped(AuditResult.conflicts(records)));
    }
}
