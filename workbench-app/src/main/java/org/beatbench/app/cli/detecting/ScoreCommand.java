package org.beatbench.app.cli.detecting;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.ResultOptions;
import org.beatbench.formats.annotations.AnnotationText;
import org.beatbench.formats.printed.PlacedResults;
import org.beatbench.formats.printed.ResultFiles;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Scores annotation files against the reference by ANSI/AAMI EC57, as bxb, rxr and epicmp do.")
public final class ScoreCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Option(
            names = "--test-dir",
            required = true,
            paramLabel = "DIR",
            description = "The folder of the files to score.")
    private Path folder;

    @Option(
            names = "--test",
            paramLabel = "ANNOTATOR",
            description =
                    "Their ending: that of WFDB annotation files, or csv, txt or log for printed results. Default: det.")
    private String test = "det";

    @Option(names = "--ref", paramLabel = "ANNOTATOR", description = "The reference's ending. Default: atr.")
    private String reference = "atr";

    @Option(
            names = "--from",
            paramLabel = "SECONDS",
            description = "Where scoring starts. Default: 300, after EC57's learning period.")
    private double fromSeconds = Score.LEARNING_SECONDS;

    @Option(
            names = "--mapping",
            paramLabel = "ec57|de-chazal",
            description = "Whether e and j beats are S (ec57, the default) or N.")
    private String mapping = "ec57";

    @Mixin
    private ResultOptions results;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (!(fromSeconds >= 0 && fromSeconds <= 1e9)) {
            throw new SettingException("--from must be a number of seconds from 0");
        }
        ClassMapping classes = Arrays.stream(ClassMapping.values())
                .filter(known -> ScoreReport.nameOf(known).equalsIgnoreCase(mapping))
                .findFirst()
                .orElseThrow(() -> new SettingException("--mapping must be ec57 or de-chazal"));
        ResultSettings reading = results.reading();
        Batch batch = new Batch(root, records).withDistinctNames();
        List<Score> scores = batch.mapAnnotated((record, warn) -> {
            AnnotationSet real = record.annotations(reference);
            AnnotationSet claimed = claimed(record, real, reading);
            Stream.concat(real.warnings().stream(), claimed.warnings().stream()).forEach(warn);
            if (IntStream.range(0, record.leads().size())
                    .allMatch(lead -> record.unreadable(lead).isEmpty())) {
                // A cut signal file shortens the record, and with it what is scored.
                record.warnings().forEach(warn);
            }
            if (record.length() > 0 && fromSeconds * record.rateHz() >= record.length()) {
                warn.accept(record.path() + ": the record ends before scoring starts; pass --from 0");
            } else if (real.beats().isEmpty() && !claimed.beats().isEmpty()) {
                warn.accept(record.path() + ": ." + reference
                        + " has no beats, so every test beat counts as false; --ref names another reference");
            }
            return Score.of(record, real.all(), claimed.all(), fromSeconds, classes);
        });
        ScoreReport report = new ScoreReport(scores, reference, test, fromSeconds, classes);
        if (json && !scores.isEmpty()) {
            report.json().print(root.console().out());
        } else if (!scores.isEmpty()) {
            report.print(root.console().out());
        }
        return batch.status();
    }

    private AnnotationSet claimed(EcgRecord record, AnnotationSet real, ResultSettings reading) {
        Path file = folder.resolve(record.name() + "." + test);
        if (!ResultFiles.isEnding(test) || AnnotationText.isIn(file)) {
            return new BeatSource.Annotated(test, Optional.of(folder)).read(record);
        }
        long[] beats = real.beats().isEmpty() ? Reference.of(record).marks().beatSamples() : real.beatSamples();
        return PlacedResults.of(file, reading, record, beats).annotations(beats, record.rateHz());
    }
}
