package org.beatbench.app.cli.review;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordRow;
import org.beatbench.signal.study.summary.RecordSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Prints what a record shows: rates, beats, AF, pauses, runs and variability, by a detector (holter by default) or an annotator. Only a study that is named is applied.")
public final class SummaryCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private StripOptions strips;

    @Mixin
    private StudyOptions study;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "The record. With --csv, also folders and sets.")
    private List<Path> records;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a table with one row for each record.")
    private @Nullable Path csv;

    @Option(
            names = "--annotator",
            paramLabel = "NAME",
            description = "Summarise this annotator's labels, such as atr, in the place of a detector's.")
    private @Nullable String annotator;

    @Option(names = "--json", description = "Print JSON, with every event.")
    private boolean json;

    @Override
    public Integer call() {
        if (annotator != null && options.isGiven()) {
            throw new SettingException("give --annotator or a detector's options, not both");
        }
        if (csv == null
                ? records.size() > 1 || strips.settings().isPresent()
                : json || (annotator != null && strips.settings().isPresent())) {
            throw new SettingException(
                    "several records, and the options for strips, go with --csv and not with --json or --annotator");
        }
        Optional<Outputs.Claim> table = Optional.ofNullable(csv)
                .map(file -> root.outputs().reading(strips.files()).claim(ResultTable.RECORDS::isIn, file));
        Optional<EcgRecord> single = table.isEmpty() ? Optional.of(root.openChecked(records.get(0))) : Optional.empty();
        Batch batch = new Batch(root, records);
        Optional<Chosen> chosen =
                annotator == null ? Optional.of(options.chooseOrDefault(root, batch, strips)) : Optional.empty();
        StudyLog studyLog = study.isNamed() || Readers.isFinal(study.reader(root)) ? study.read(root) : StudyLog.NONE;
        String reader = study.reader(root);
        BiFunction<EcgRecord, Consumer<String>, ReviewedRecord> job = (record, warn) -> chosen.map(detector ->
                        detector.review(record, Reference.of(record), root.plugins(), studyLog, reader, warn))
                .orElseGet(() -> ReviewedRecord.of(ofAnnotator(record, requireNonNull(annotator)), studyLog, reader));
        single.ifPresent(record -> print(job.apply(record, root.console()::warn)));
        table.ifPresent(file -> {
            List<RecordRow> rows = batch.map(job.andThen(RecordRow::of));
            if (!rows.isEmpty()) {
                file.write(CsvText.bytes(RecordRow.csv(rows)));
            }
        });
        return batch.status();
    }

    private void print(ReviewedRecord review) {
        if (study.isNamed() && review.answers().isEmpty()) {
            root.console()
                    .warn(study.file(root) + ": the study has no decisions on "
                            + review.record().name());
        }
        root.warnOfConflicts(review);
        SummaryReport report = new SummaryReport(RecordSummary.of(review));
        if (json) {
            report.json().print(root.console().out());
        } else {
            report.print(root.console().out());
        }
    }

    private AnalysedRecord ofAnnotator(EcgRecord record, String name) {
        AnnotationSet marks = record.annotations(name);
        Reference reference = name.equals("atr")
                ? Reference.of(record)
                : new Reference(
                        marks.beats().isEmpty() ? "" : name,
                        marks,
                        Rhythm.of(marks.all(), record.length()),
                        marks.warnings());
        reference.notices().forEach(root.console()::warn);
        return AnalysedRecord.of(Detection.none(record), reference);
    }
}
