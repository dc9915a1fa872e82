package org.beatbench.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.strips.StripCounts;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.tuning.OutcomeBar;

/** The detector's figures before and after the review. */
record FigurePages(Sheet sheet, List<ReviewedRecord> records) {
    void draw() throws IOException {
        sheet.heading("The detector before and after the review");
        Headline headline = Headline.of(records).orElse(null);
        if (headline != null) {
            List<List<String>> rows = new ArrayList<>(List.of(
                    List.of("", "Se before review (%)", "+P before (%)", "Se after review (%)", "+P after (%)")));
            headline.rows().forEach(row -> rows.add(row.cells()));
            sheet.table(rows, 1);
            sheet.paragraph(
                    headline.rates().stream()
                                    .map(rate -> "%s: %s before the review, and %s after it. "
                                            .formatted(rate.cells().toArray()))
                                    .collect(Collectors.joining())
                            + headline.leftOut(),
                    Sheet.BODY,
                    Sheet.BLACK);
            sheet.paragraph(
                    "Se is the share of such " + records.get(0).noun()
                            + "s that the detector found, and +P the share of its calls that were right.",
                    Sheet.SMALL,
                    Sheet.GREY);
        }

        if (records.get(0).isStrip()) {
            if (headline != null) {
                sheet.table(StripCounts.table(findings(record -> true)), 1);
            }
            return;
        }
        List<Findings> unread =
                findings(record -> !record.findings().detection().hasRun());
        if (!unread.isEmpty()) {
            sheet.paragraph(have(unread) + " no signal, so the detector did not run there.", Sheet.BODY, Sheet.BLACK);
        }
        List<Findings> unjudged =
                findings(record -> record.findings().detection().hasRun() && !record.isJudged());
        if (!unjudged.isEmpty()) {
            sheet.paragraph(
                    have(unjudged) + " no reference " + (records.get(0).hasStretches() ? "rhythms" : "beats")
                            + " to compare with. Of " + (unjudged.size() == 1 ? "its " : "their ")
                            + Decimal.grouped(unjudged.stream()
                                    .mapToLong(found -> found.beats().size())
                                    .sum()) + " beats, "
                            + Decimal.grouped(unjudged.stream()
                                    .mapToLong(found -> found.beats().stream()
                                            .filter(found::flagged)
                                            .count())
                                    .sum())
                            + " are flagged.",
                    Sheet.BODY,
                    Sheet.BLACK);
        }
    }

    private List<Findings> findings(Predicate<ReviewedRecord> which) {
        return records.stream().filter(which).map(ReviewedRecord::findings).toList();
    }

    private static String have(List<Findings> some) {
        return some.size() == 1 ? some.get(0).recordName() + " has" : Decimal.counted(some.size(), "record") + " have";
    }

    /** Writes the figures that only this detector has, and the outcomes in each record. */
    void details() throws IOException {
        if (Headline.of(records).isPresent()) {
            ReviewEffect effect = ReviewEffect.of(records);
            sheet.heading("For the detector's developers");
            sheet.table(
                    Stream.concat(
                                    Stream.of(List.of("", "Before review", "After review")),
                                    effect.rows().stream().map(ReviewEffect.Row::cells))
                            .toList(),
                    1);
            if (!records.get(0).isStrip()) {
                sheet.heading("Outcomes by record, before the review");
                OutcomeChart.draw(sheet, OutcomeBar.byRecord(effect.before()));
            }
        }
    }
}
