package org.beatbench.app.cli.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.audit.RightLabels;
import org.beatbench.signal.tuning.models.InputSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Writes the inputs that a model gets for some records, with their labels, to calibrate or to train it.")
public final class InputsCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records, folders or sets.")
    private List<Path> records;

    @Option(names = "--out", paramLabel = "FILE.npz", required = true, description = "The NumPy file to write.")
    private Path out;

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description = "Take the labels from this study's consensus, where it has answers.")
    private @Nullable Path study;

    @Override
    public Integer call() {
        if (!FileNames.endingOf(out).equals("npz")) {
            throw new SettingException("--out names a file that ends in .npz");
        }
        Chosen chosen = options.choose(root, false);
        Setup setup = chosen.setup();
        if (!(setup.detector() instanceof NetworkDetector network)) {
            throw new SettingException(setup.detector().id() + " runs no model, so it has no inputs to write");
        }
        RightLabels right =
                study == null ? RightLabels.REFERENCE : new RightLabels(root.existingStudy(study), Readers.CONSENSUS);
        Batch batch = new Batch(root, records);
        Outputs.Claim file = root.outputs().reading(batch.paths()).claim(any -> true, out);
        InputSet all = new InputSet(batch
                .<InputSet>map((record, warn) -> {
                    Reference reference = Reference.of(record);
                    BeatSource beats = reference.hasBeats() || !setup.beats().equals(BeatSource.REFERENCE)
                            ? setup.beats()
                            : root.plugins().defaultSetup().beats();
                    Detection detection = new Setup(network, beats, setup.lead(), setup.engine(), setup.noise())
                            .positions(record, Progress.NONE);
                    detection.notices().forEach(warn);
                    return InputSet.of(
                            network,
                            right.judge(AnalysedRecord.of(
                                    detection.against(reference, Threshold.CARD),
                                    reference,
                                    Survey.NONE,
                                    Optional.empty())));
                })
                .stream()
                .flatMap(set -> set.rows().stream())
                .toList());
        if (batch.status() != Console.DONE || all.rows().isEmpty()) {
            throw new BadInputException(
                    out,
                    "is not written, since "
                            + (batch.status() == Console.DONE
                                    ? "these records give the model no input"
                                    : "not every record could be read"));
        }
        file.write(() -> WholeFile.replace(out, all::writeTo));
        root.console().out().println("Wrote " + out + " with " + all.inWords() + ".");
        return Console.DONE;
    }
}
