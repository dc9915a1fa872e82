package org.beatbench.app.cli.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Trains a model, quantises it to int8, and writes ID.tflite with its card ID.json.")
public final class TrainCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "ID", description = "A detector that has a model, such as holter or ae-dense.")
    private String id;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "The folder of mitdb, or for the AF detectors of afdb. Other databases are sought beside it.")
    private Path data;

    @Option(names = "--own", description = "The folder is your own: train on all its records, and on no others.")
    private boolean own;

    @Option(names = "--study", paramLabel = "FILE", description = "Apply this study's decisions to the labels.")
    private @Nullable Path study;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: models.")
    private Path out = Path.of("models");

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A seed, a number of epochs or a variant; see docs/models/training.md.")
    private Map<String, String> settings = Map.of();

    @Override
    public void run() {
        Plugins plugins = root.plugins();
        Trainer trainer = plugins.trainer(id);
        Engine engine = plugins.defaultEngine();
        // The engine and the output files are checked first, since they would otherwise fail only after the training.
        engine.unavailable().ifPresent(why -> {
            throw new BadInputException(why);
        });
        Path model = out.resolve(id + ".tflite");
        Outputs.Claim files = root.outputs().claim(old -> isTrained(model), model, Plugins.cardOf(model));
        WholeFile.createFolderOf(model);
        files.write(() -> trainer.train(new Trainer.Request(
                data,
                own,
                labels(plugins),
                out,
                settings,
                root.files(),
                engine,
                root.console().err()::println)));
        root.console().out().println(model);
    }

    private Function<EcgRecord, Reference> labels(Plugins plugins) {
        if (study == null) {
            return Reference::of;
        }
        StudyLog studyLog = root.existingStudy(study);
        return record -> {
            Reference reference = Reference.of(record);
            Detection found = reference.hasBeats()
                    ? Detection.none(record)
                    : plugins.defaultSetup().run(record, Progress.NONE);
            return ReviewedRecord.of(AnalysedRecord.of(found, reference), studyLog, "")
                    .forTraining();
        };
    }

    /** Whether the card beside a model is that model's, and of this detector. */
    private boolean isTrained(Path model) {
        try {
            String card = Files.readString(Plugins.cardOf(model));
            return card.contains(Hashes.of(Files.readAllBytes(model))) && card.contains("\"detector\": \"" + id + '"');
        } catch (IOException e) {
            return false;
        }
    }
}
