package org.beatbench.reports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.Cause;
import org.beatbench.signal.study.audit.Causes;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.Refined;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordSummary;
import org.beatbench.signal.tuning.OutcomeBar;

/** The PDF report on an audit of one detector on one or more records. */
public record AuditReport(List<RecordSummary> summaries, List<Strip> strips, LocalDate date) {
    private static final String TITLE = "Beatbench audit report";

    /** Puts a report together, with up to {@code count} strips of its own choice, and one for each wanted beat. */
    public static AuditReport of(List<ReviewedRecord> records, int count, List<FoundBeat> wanted) {
        List<RecordSummary> summaries = records.stream().map(RecordSummary::of).toList();
        List<Strip> chosen = Strip.chosen(summaries, count);
        return new AuditReport(
                summaries,
                Stream.concat(
                                chosen.stream(),
                                wanted.stream()
                                        .flatMap(beat -> Strip.of(beat, summaries))
                                        .filter(strip -> chosen.stream().noneMatch(strip::liesIn)))
                        .toList(),
                LocalDate.now(ZoneId.systemDefault()));
    }

    public byte[] bytes(Progress progress) {
        try (Sheet sheet = new Sheet(
                TITLE,
                "Beatbench is a research tool and no medical device. Do not use this report to diagnose or treat anyone.")) {
            head(sheet);
            new ResultPages(sheet, AuditResult.of(records())).draw();
            for (RecordSummary summary : summaries) {
                new SummaryPages(sheet, summary).draw();
            }
            new ReviewPages(sheet, records()).draw();
            figures(sheet);
            Map<FoundBeat, Causes.Suggestion> suggestions = suggestions(progress);
            if (!suggestions.isEmpty()) {
                causes(sheet, suggestions);
            }
            strips(sheet, suggestions);
            return sheet.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells whether a file is such a report. */
    public static boolean isIn(Path file) {
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            return TITLE.equals(document.getDocumentInformation().getTitle());
        } catch (IOException noPdf) {
            return false;
        }
    }

    private List<ReviewedRecord> records() {
        return summaries.stream().map(RecordSummary::review).toList();
    }

    private List<Findings> findings() {
        return records().stream().map(ReviewedRecord::findings).toList();
    }

    private void head(Sheet sheet) throws IOException {
        Detection first = findings().get(0).detection();
        sheet.paragraph(TITLE, 18, Sheet.BLACK);
        sheet.paragraph(date.toString(), Sheet.BODY, Sheet.GREY);
        sheet.take(2);
        long thresholds =
                findings().stream().map(Findings::threshold).distinct().count();
        sheet.paragraph(
                "Records: "
                        + findings().stream()
                                .map(found -> found.detection().record().title())
                                .collect(Collectors.joining(", "))
                        + ". Detector: " + first.detector().title() + "."
                        + records()
                                .get(0)
                                .analysed()
                                .noise()
                                .map(added -> " Added: " + added.title() + ".")
                                .orElse("") + "\n"
                        + (first.hasRun() ? Patients.of(findings()).sentence() : ""),
                Sheet.BODY,
                Sheet.BLACK);
        sheet.paragraph(
                "To repeat this analysis: detector " + first.detector().id()
                        + first.provenance(16)
                                .map(origin -> ", " + origin + ", threshold "
                                        + (thresholds > 1
                                                ? "fitted to each record"
                                                : Decimal.exactFloat(
                                                        findings().get(0).threshold()))
                                        + ", beat positions from " + first.beatSource())
                                .orElse("")
                        + ".",
                Sheet.SMALL,
                Sheet.GREY);
    }

    private void figures(Sheet sheet) throws IOException {
        Refined refined = Refined.of(records());
        sheet.heading("How the detector did");
        for (ReviewedRecord record : records()) {
            if (!record.findings().detection().hasRun()) {
                sheet.paragraph(
                        record.findings().recordName() + " has no signal, so the detector did not run on it.",
                        Sheet.BODY,
                        Sheet.BLACK);
            } else if (!record.isJudged()) {
                sheet.paragraph(
                        record.findings().recordName() + " has no reference "
                                + (record.hasStretches() ? "rhythms" : "beats") + " to compare with. Of its "
                                + Decimal.grouped(record.findings().beats().size()) + " beats, "
                                + Decimal.grouped(record.findings().beats().stream()
                                        .filter(record.findings()::flagged)
                                        .count())
                                + " are flagged.",
                        Sheet.BODY,
                        Sheet.BLACK);
            }
        }
        Headline headline = Headline.of(records()).orElse(null);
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
                    "Se is the share of such beats that the detector found, and +P the share of its calls that were right.",
                    Sheet.SMALL,
                    Sheet.GREY);
            sheet.table(
                    Stream.concat(
                                    Stream.of(
                                            List.of("For the detector's developers", "Before review", "After review")),
                                    refined.rows().stream().map(Refined.Row::cells))
                            .toList(),
                    1);
            sheet.heading("Outcomes by record, before the review");
            OutcomeChart.draw(sheet, OutcomeBar.byRecord(refined.before()));
        }
    }

    private Map<FoundBeat, Causes.Suggestion> suggestions(Progress progress) {
        Map<FoundBeat, Causes.Suggestion> all = new HashMap<>();
        List<ReviewedRecord> records = records();
        for (int index = 0; index < records.size(); index++) {
            ReviewedRecord record = records.get(index);
            List<FoundBeat> suspects = record.items()
                    .filter(Item::isSuspect)
                    .flatMap(item -> item.found().stream())
                    .toList();
            Detection detection = record.findings().detection();
            if (!suspects.isEmpty() && detection.lead() >= 0 && !record.hasStretches()) {
                Causes causes = new Causes(
                        record.findings(), new BeatShapes(record.findings(), progress.part(index, records.size())));
                suspects.forEach(beat -> all.put(beat, causes.suggest(beat.index())));
            }
        }
        return all;
    }

    private static void causes(Sheet sheet, Map<FoundBeat, Causes.Suggestion> suggestions) throws IOException {
        sheet.heading("Suggested causes");
        sheet.paragraph(
                "Rules suggest these from each beat's shape, timing and noise. They are not answers.",
                Sheet.BODY,
                Sheet.BLACK);
        List<Outcome> outcomes = suggestions.keySet().stream()
                .map(FoundBeat::outcome)
                .distinct()
                .sorted()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(""), outcomes.stream().map(Outcome::brief))
                .toList());
        for (Cause cause : Cause.values()) {
            rows.add(Stream.concat(
                            Stream.of(cause.title()),
                            outcomes.stream()
                                    .map(outcome -> Decimal.grouped(suggestions.entrySet().stream()
                                            .filter(entry -> entry.getValue().cause() == cause
                                                    && entry.getKey().outcome() == outcome)
                                            .count())))
                    .toList());
        }
        sheet.table(rows, 1);
    }

    private void strips(Sheet sheet, Map<FoundBeat, Causes.Suggestion> suggestions) throws IOException {
        List<Strip> shown = strips.stream()
                .filter(strip -> strip.summary().review().findings().detection().lead() >= 0)
                .toList();
        if (!shown.isEmpty()) {
            sheet.keepTogether(120);
            sheet.heading("Strips");
            sheet.paragraph(
                    "25 mm/s and, unless a row says otherwise, 10 mm/mV when printed at 100%; unfiltered. × marks a disagreement with the reference, ~ a noisy beat, and ? a beat that is ambiguous or has no score. "
                            + letters(shown),
                    Sheet.SMALL,
                    Sheet.GREY);
        }
        for (Strip strip : shown) {
            new StripFigure(sheet, strip).draw();
            sheet.paragraph(
                    strip.item()
                            .found()
                            .filter(beat -> strip.from() == strip.to())
                            .map(suggestions::get)
                            .map(Causes.Suggestion::sentence)
                            .orElse(""),
                    Sheet.SMALL,
                    Sheet.GREY);
            for (String line : strip.event().isPresent()
                    ? List.<String>of()
                    : strip.item().words().lines(reviewer -> true)) {
                sheet.paragraph(line, Sheet.BODY, Sheet.BLACK);
            }
        }
    }

    /** Returns the legend for N, S and V, and for any other letters that the references and answers use. */
    private static String letters(List<Strip> strips) {
        return "N normal, S supraventricular, V ventricular"
                + strips.stream()
                        .map(strip -> strip.summary().review())
                        .distinct()
                        .flatMap(review -> review.marks().stream())
                        .map(Annotation::type)
                        .filter(type -> type.isBeat() && !type.symbol().matches("[NSV]"))
                        .distinct()
                        .sorted(Comparator.comparing(AnnotationType::symbol))
                        .map(type -> ", " + type.symbol() + " "
                                + type.description().substring(0, 1).toLowerCase(Locale.ROOT)
                                + type.description().substring(1))
                        .collect(Collectors.joining())
                + ".";
    }
}
