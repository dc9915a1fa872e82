package org.beatbench.app.cli.review;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.record.opening.RecordFiles;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.audit.Agreement;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.beatbench.signal.study.exchange.Imported;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.exchange.ReviewImport;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Train;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Exchanges a study's decisions with other people and programs.")
public final class ReviewCommand {
    @ParentCommand
    private Invocation root;

    private enum Format {
        CSV,
        WFDB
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
                    "Writes the standing decisions as CSV, or each record's corrected annotations as NAME.rev, a WFDB file.")
    int export(
            @Option(names = "--format", paramLabel = "csv|wfdb", defaultValue = "csv", description = "Default: csv.")
                    Format format,
            @Option(
                            names = "--records",
                            paramLabel = "DIR",
                            description = "Only these records; wfdb needs them. May be repeated.")
                    @Nullable
                    List<Path> folders,
            @Option(
                            names = "--out",
                            paramLabel = "PATH",
                            description =
                                    "The CSV file, or the folder for wfdb. Default: standard output, or the current folder.")
                    @Nullable
                    Path out,
            @Mixin StudyOptions study) {
        if (folders == null && format == Format.WFDB) {
            throw new SettingException("--format wfdb needs --records");
        }
        Reviews reviews = study.read(root);
        Batch batch = new Batch(root, Objects.requireNonNullElse(folders, List.of()));
        if (format == Format.WFDB) {
            writeCorrected(
                    batch.withDistinctNames(),
                    reviews,
                    study.reviewer(root),
                    Objects.requireNonNullElse(out, Path.of("")));
            return batch.status();
        }
        Set<String> keys = batch.mapAnnotated((record, warn) -> reviews.about(RecordIdentity.of(record))).stream()
                .flatMap(List::stream)
                .map(entry -> entry.target().recordKey())
                .collect(Collectors.toSet());
        String text = ReviewCsv.text(
                reviews,
                reviews.all().stream()
                        .filter(entry ->
                                folders == null || keys.contains(entry.target().recordKey()))
                        .toList());
        if (out == null) {
            root.console().out().print(text);
        } else {
            root.outputs().claim(ResultTable.DECISIONS::isIn, out).write(CsvText.bytes(text));
        }
        return batch.status();
    }

    private void writeCorrected(Batch batch, Reviews reviews, String reviewer, Path folder) {
        Plugins plugins = root.plugins();
        List<Path> written = batch
                .<Optional<Path>>mapAnnotated((record, warn) -> {
                    RecordIdentity identity = RecordIdentity.of(record);
                    if (reviews.about(identity).isEmpty()) {
                        return Optional.empty();
                    }
                    Reference reference = Reference.of(record);
                    reference.notices().forEach(warn);
                    Train train = Train.of(identity, reference);
                    if (!reference.hasBeats() && !record.readableLeads().isEmpty()) {
                        ReadingNotes.checked(record).forEach(warn);
                        Detector finder = plugins.defaultFinder();
                        warn.accept(record.path() + ": there are no reference beats, so those that " + finder.id()
                                + " finds are written, as N where no decision labels them");
                        Findings found = new Setup(
                                        finder,
                                        BeatSource.Found.by(finder),
                                        OptionalInt.empty(),
                                        plugins.defaultEngine(),
                                        Optional.empty())
                                .run(record, Progress.NONE)
                                .against(reference, Threshold.CARD);
                        train = Train.of(found, reference);
                    }
                    Path file = folder.resolve(record.name() + "." + CorrectedFile.ANNOTATOR);
                    CorrectedFile.write(
                            file,
                            record,
                            Resolver.resolve(reviews, reviewer, train).marks(),
                            root.outputs());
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
        Reviews reviews = study.read(root);
        String one = study.reviewer(root);
        Stream.of(one, other)
                .filter(name -> !reviews.reviewers().contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            study.file(root),
                            name + " has no decisions here; the reviewers are: "
                                    + String.join(", ", reviews.reviewers()));
                });
        Batch batch = new Batch(root, Objects.requireNonNullElse(folders, List.of()));
        Agreement agreement = Agreement.between(
                reviews,
                one,
                other,
                batch.mapAnnotated((record, warn) -> Train.of(RecordIdentity.of(record), Reference.of(record))));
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
