package org.beatbench.reports;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.detect.Patients;
import org.beatbench.signal.groups.BeatShapes;
import org.beatbench.signal.noise.Noise;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.Cause;
import org.beatbench.signal.study.audit.Causes;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.Refined;
import org.beatbench.signal.tuning.OutcomeBar;

/**
 * The audit of one detector on one or more records.
 *
 * @param chosen beats of these records' findings to show as strips
 */
public record AuditReport(List<Audited> records, List<FoundBeat> chosen, Optional<Noise> noise, LocalDate date) {
    private static final String TITLE = "Beatbench audit report";

    public void write(Path file, Progress progress) {
        try (Sheet sheet = new Sheet(
                TITLE,
                "Beatbench is a research tool and no medical device. Do not use this report to diagnose or treat anyone.")) {
            summary(sheet);
            figures(sheet);
            Map<FoundBeat, Causes.Suggestion> suggestions = suggestions(progress);
            if (!findings().get(0).detection().isRhythmic()) {
                causes(sheet, suggestions);
            }
            strips(sheet, suggestions);
            WholeFile.replace(file, sheet.finish());
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    /** Whether a file is such a report. */
    public static boolean isIn(Path file) {
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            return TITLE.equals(document.getDocumentInformation().getTitle());
        } catch (IOException noPdf) {
            return false;
        }
    }

    private List<Findings> findings() {
        return records.stream().map(Audited::findings).toList();
    }

    private void summary(Sheet sheet) throws IOException {
        Detection first = findings().get(0).detection();
        sheet.paragraph(TITLE, 18, Sheet.BLACK);
        sheet.paragraph(date.toString(), Sheet.BODY, Sheet.GREY);
        sheet.take(2);
        long thresholds =
                findings().stream().map(Findings::threshold).distinct().count();
        sheet.paragraph(
                "Detector: " + first.detector().title() + " ("
                        + first.detector().id() + ")"
                        + first.model()
                                .map(model -> ", model " + model.sha256().substring(0, 16) + ", engine "
                                        + first.engine() + ", threshold "
                                        + (thresholds > 1
                                                ? "fitted to each record"
                                                : Decimal.exactFloat(
                                                        findings().get(0).threshold()))
                                        + ", beat positions from " + first.beatSource())
                                .orElse("")
                        + noise.map(added -> ". Added: " + added.title()).orElse("") + "."
                        + "\nRecords: "
                        + findings().stream()
                                .map(found -> found.detection().record().title())
                                .collect(Collectors.joining(", "))
                        + "\n" + Patients.of(findings()).sentence(),
                Sheet.BODY,
                Sheet.BLACK);
    }

    private void figures(Sheet sheet) throws IOException {
        Refined refined = Refined.of(records);
        sheet.heading("Metrics");
        for (Audited record : records.stream()
                .filter(record -> !record.reference().hasBeats())
                .toList()) {
            sheet.paragraph(
                    record.findings().recordName() + " has no reference beats. Of its "
                            + Decimal.grouped(record.findings().beats().size()) + " beats, "
                            + Decimal.grouped(record.findings().beats().stream()
                                    .filter(record::isSuspect)
                                    .count()) + " are flagged.",
                    Sheet.BODY,
                    Sheet.BLACK);
        }
        if (!refined.before().isEmpty()) {
            sheet.paragraph("Refined figures have the answers applied. " + refined.sentence(), Sheet.BODY, Sheet.BLACK);
            sheet.table(Stream.concat(
                            Stream.of(List.of("", "Unrefined", "Refined")),
                            refined.rows().stream().map(Refined.Row::cells))
                    .toList());
            sheet.heading("Outcomes by record, unrefined");
            OutcomeChart.draw(sheet, OutcomeBar.byRecord(refined.before()));
        }
    }

    private Map<FoundBeat, Causes.Suggestion> suggestions(Progress progress) {
        Map<FoundBeat, Causes.Suggestion> all = new HashMap<>();
        for (int index = 0; index < records.size(); index++) {
            Audited record = records.get(index);
            List<FoundBeat> suspects = QueueFilter.ALL.select(record);
            Detection detection = record.findings().detection();
            if (!suspects.isEmpty() && detection.lead() >= 0 && !detection.isRhythmic()) {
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
                suggestions.isEmpty()
                        ? "There is nothing to explain."
                        : "Rules suggest these from each beat's shape, timing and noise. They are no answers.",
                Sheet.BODY,
                Sheet.BLACK);
        if (!suggestions.isEmpty()) {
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
                                                .filter(entry -> entry.getValue()
                                                                        .cause()
                                                                == cause
                                                        && entry.getKey().outcome() == outcome)
                                                .count())))
                        .toList());
            }
            sheet.table(rows);
        }
    }

    private static String reference(FoundBeat beat) {
        Optional<String> words = beat.findings().detection().isRhythmic()
                ? Rhythm.at(beat.findings().comparison().rhythms(), beat.sample() - 1)
                        .map(Rhythm::title)
                : Optional.ofNullable(beat.beat().reference()).map(BeatWords::mark);
        return words.orElse("none");
    }

    private void strips(Sheet sheet, Map<FoundBeat, Causes.Suggestion> suggestions) throws IOException {
        List<FoundBeat> shown = chosen.stream()
                .filter(beat -> beat.findings().detection().lead() >= 0)
                .toList();
        if (!shown.isEmpty()) {
            sheet.keepTogether(110);
            sheet.heading("Strips");
            sheet.paragraph(
                    "25 mm/s and 10 mm/mV when printed at 100%, unfiltered. × marks a disagreement.",
                    Sheet.BODY, Sheet.GREY);
        }
        for (FoundBeat beat : shown) {

            new StripFigure(sheet, beat)
                    .draw(
                            beat.record().title() + " at " + ClockTime.format(beat.seconds(), 3) + ": "
                                    + BeatWords.outcome(beat.findings(), beat.beat()) + ". Reference: "
                                    + reference(beat) + ". Detector: "
                                    + BeatWords.label(beat.findings(), beat.beat()) + ".",
                            BeatShapes.leadsOf(beat.findings().detection()));
            Causes.Suggestion suggestion = suggestions.get(beat);
            if (suggestion != null) {
                sheet.paragraph(
                        "Suggested: " + suggestion.cause().title() + ". " + suggestion.evidence(),
                        Sheet.SMALL,
                        Sheet.GREY);
            }
            for (Audited record : records) {
                if (record.record().path().equals(beat.record().path())) {
                    for (String line : record.lines(beat.sample())) {
                        sheet.paragraph(line, Sheet.BODY, Sheet.BLACK);
                    }
                }
            }
        }
    }
}
