package org.beatbench.app.cli.review;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.Agreement;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.beatbench.signal.study.exchange.Imported;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.exchange.ReviewImport;
import org.beatbench.signal.study.exchange.ReviewedLabels;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Gives an audit's result, and exchanges a study's decisions with other people and programs.",
        subcommands = ResultCommand.class)
public final class ReviewCommand {
    @ParentCommand
    private Invocation root;

    Invocation root() {
        return root;
    }

    private enum Format {
        CSV,
        WFDB,
        LABELS
    }

    @Command(
            name = "import",
            description =
                    "Adds the decisions of a CSV file to the study, as one step that can be undone. One bad row refuses the file.")
    void importFile(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(
                            names = "--records",
                            required = true,
                            paramLabel = "DIR",
                            description = "The folder of the records that the rows name. May be repeated.")
                    List<Path> folders,
            @Mixin StudyOptions study) {
        RecordFiles files = root.files();
        String reviewer = study.reviewer(root);
        Imported rows = new ReviewImport(
                        files,
                        folders.stream()
                                .flatMap(folder -> files.expand(folder).stream())
                                .toList(),
                        reviewer,
                        Instant.now())
                .read(file);
        rows.warnings().forEach(root.console()::warn);
        AtomicReference<String> sentence = new AtomicReference<>("");
        new Study(study.file(root)).append(now -> {
            sentence.set(rows.sentence(now));
            return rows.on(now);
        });
        root.console().err().println(sentence.get());
    }

    @Command(
            description =
                    "Writes the standing decisions as CSV, or each record's corrected annotations as NAME.rev, a WFDB file, or the reviewed labels of strips. Without a reference, -d labels the unanswered beats.")
    int export(
            @Option(
                            names = "--format",
                            paramLabel = "csv|wfdb|labels",
                            defaultValue = "csv",
                            description = "Default: csv.")
                    Format format,
            @Option(
                            names = "--records",
                            paramLabel = "DIR",
                            description = "Only these records; wfdb and labels need them. May be repeated.")
                    @Nullable
                    List<Path> folders,
            @Option(
                            names = "--out",
                            paramLabel = "PATH",
                            description =
                                    "The CSV file, or the folder for wfdb. Default: standard output, or the current folder.")
                    @Nullable
                    Path out,
            @Mixin StudyOptions study,
            @Mixin DetectorOptions options,
            @Mixin StripOptions strips) {
        if (format == Format.LABELS
                ? folders == null || strips.settings().isEmpty()
                : strips.settings().isPresent()) {
            throw new SettingException("--format labels goes with --records, and with --labels or --finding");
        }
        if (format == Format.LABELS) {
            return exportLabels(new Batch(root, Objects.requireNonNull(folders)), out, study, options, strips);
        }
        if (format == Format.WFDB ? folders == null : options.isGiven()) {
            throw new SettingException(
                    format == Format.WFDB ? "--format wfdb needs --records" : "a detector goes with --format wfdb");
        }
        StudyLog studyLog = study.read(root);
        Batch batch = new Batch(root, Objects.requireNonNullElse(folders, List.of()));
        if (format == Format.WFDB) {
            writeCorrected(
                    batch.withDistinctNames(),
                    options.isGiven() ? Optional.of(options.choose(root, true, batch::ahead)) : Optional.empty(),
                    studyLog,
                    study.reader(root),
                    Objects.requireNonNullElse(out, Path.of("")));
            return batch.status();
        }
        List<BeatRow> wanted = trains(batch);
        Set<String> keys = studyLog.keys().stream()
                .filter(key -> folders == null
                        || wanted.stream().anyMatch(train -> train.record().matches(studyLog.record(key))))
                .collect(Collectors.toSet());
        Stream<Entry> entries = Readers.isFinal(study.reader(root))
                ? Stream.concat(
                        studyLog.all().stream()
                                .filter(entry -> !entry.target().kind().isDecision()),
                        Resolver.resolve(studyLog, Readers.CONSENSUS, wanted).stream()
                                .flatMap(Placement::counted))
                : studyLog.all().stream();
        String text = ReviewCsv.text(
                studyLog,
                entries.filter(entry -> keys.contains(entry.target().recordKey()))
                        .toList());
        if (out == null) {
            root.console().out().print(text);
        } else {
            root.outputs().claim(ResultTable.DECISIONS::isIn, out).write(CsvText.bytes(text));
        }
        return batch.status();
    }

    private int exportLabels(
            Batch batch, @Nullable Path out, StudyOptions study, DetectorOptions options, StripOptions strips) {
        Optional<Outputs.Claim> file = Optional.ofNullable(out)
                .map(path -> root.outputs().reading(strips.files()).claim(ResultTable.LABELS::isIn, path));
        Chosen chosen = options.chooseOrDefault(root, batch, strips);
        List<ReviewedRecord> reviewed = batch.map(study.reviewing(root, chosen));
        reviewed.forEach(root::warnOfConflicts);
        String text = ReviewedLabels.csv(reviewed, chosen.strips().flatMap(StripAudit::labels));
        file.ifPresentOrElse(
                claim -> claim.write(CsvText.bytes(text)),
                () -> root.console().out().print(text));
        return batch.status();
    }

    private static List<BeatRow> trains(Batch batch) {
        return batch.mapAnnotated((record, warn) -> BeatRow.of(RecordIdentity.of(record), Reference.of(record)));
    }

    private void writeCorrected(Batch batch, Optional<Chosen> chosen, StudyLog studyLog, String reviewer, Path folder) {
        List<Path> written = batch
                .<Optional<Path>>mapAnnotated((record, warn) -> {
                    if (studyLog.about(RecordIdentity.of(record)).isEmpty()) {
                        return Optional.empty();
                    }
                    Reference reference = Reference.of(record);
                    boolean needsBeats =
                            !reference.hasBeats() && !record.readableLeads().isEmpty();
                    if (needsBeats) {
                        ReadingNotes.checked(record).forEach(warn);
                    }
                    ReviewedRecord review = chosen.filter(detector -> needsBeats)
                            .map(detector ->
                                    detector.review(record, reference, root.plugins(), studyLog, reviewer, warn))
                            .orElseGet(() -> ReviewedRecord.of(
                                    unclassified(record, reference, needsBeats, warn), studyLog, reviewer));
                    review.conflictCaveat().lines().forEach(caveat -> warn.accept(record.name() + ": " + caveat));
                    Path file = folder.resolve(record.name() + "." + CorrectedFile.ANNOTATOR);
                    CorrectedFile.write(file, record, review.marks(), root.outputs());
                    return Optional.of(file);
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        written.forEach(root.console().out()::println);
        if (written.isEmpty() && batch.status() == Console.DONE) {
            root.console().warn("the study has no decisions on these records, so nothing was written");
        }
    }

    private AnalysedRecord unclassified(
            EcgRecord record, Reference reference, boolean needsBeats, Consumer<String> warn) {
        reference.notices().forEach(warn);
        Setup finding = root.plugins().defaultSetup();
        if (needsBeats) {
            warn.accept(record.path() + ": there are no reference beats, so those that "
                    + finding.detector().id() + " finds are written, as N where no decision labels them");
        }
        return AnalysedRecord.of(needsBeats ? finding.run(record, Progress.NONE) : Detection.none(record), reference);
    }

    @Command(description = "Prints Cohen's kappa between two reviewers, and the beats on which they differ.")
    int agreement(
            @Parameters(paramLabel = "OTHER", description = "The reviewer to compare with --reviewer.") String other,
            @Option(
                            names = "--records",
                            paramLabel = "DIR",
                            description =
                                    "The records, so that a verdict for the reference counts as its label. May be repeated.")
                    @Nullable
                    List<Path> folders,
            @Mixin StudyOptions study) {
        StudyLog studyLog = study.read(root);
        String one = study.reviewer(root);
        Stream.of(one, other)
                .filter(name -> !studyLog.reviewers().contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            study.file(root),
                            name + " has no decisions here; the reviewers are: "
                                    + String.join(", ", studyLog.reviewers()));
                });
        Batch batch = new Batch(root, Objects.requireNonNullElse(folders, List.of()));
        Agreement agreement = Agreement.between(studyLog, one, other, trains(batch));
        root.console().out().println(agreement.sentence());
        if (agreement.unread() > 0) {
            root.console().warn(agreement.caveat("--records gives it"));
        }
        if (!agreement.conflicts().isEmpty()) {
            TextTable table = new TextTable().row("Record", "Sample", one, other);
            agreement
                    .conflicts()
                    .forEach(conflict -> table.row(
                            conflict.one().entry().recordName(),
                            conflict.one().entry().target().sample(),
                            AnswerWords.phrase(conflict.one().answer(), false),
                            AnswerWords.phrase(conflict.other().answer(), false)));
            table.print(root.console().out());
        }
        return batch.status();
    }
}
