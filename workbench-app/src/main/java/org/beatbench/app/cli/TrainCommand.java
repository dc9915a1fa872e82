package org.beatbench.app.cli;

import java.nio.file.Path;
import java.util.Map;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.Trainer;
import org.beatbench.signal.engine.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(description = "Trains a model, quantises it to int8, and writes ID.tflite with its card ID.json.")
final class TrainCommand implements Runnable {
    @ParentCommand
    private BeatbenchCommand root;

    @Parameters(paramLabel = "ID", description = "ae-dense or matched-filter.")
    private String id;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "The folder of the MIT-BIH Arrhythmia Database.")
    private Path data;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write into. Default: models.")
    private Path out = Path.of("models");

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A seed, a number of epochs or a variant; see docs/models.md.")
    private Map<String, String> settings = Map.of();

    @Override
    public void run() {
        Plugins plugins = root.plugins();
        Trainer trainer = plugins.trainer(id);
        Engine engine = plugins.defaultEngine();
        // Both would otherwise fail only after the training.
        engine.unavailable().ifPresent(why -> {
            throw new BadInputException(why);
        });
        Path model = out.resolve(id + ".tflite");
        WholeFile.createFolderOf(model);
        trainer.train(new Trainer.Request(
                data, out, settings, root.files(), engine, root.console().err()::println));
        root.console().out().println(model);
    }
}
