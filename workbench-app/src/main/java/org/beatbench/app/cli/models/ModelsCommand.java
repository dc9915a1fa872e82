package org.beatbench.app.cli.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.LayerFacts;
import org.beatbench.signal.tuning.models.ModelResult;
import org.beatbench.signal.tuning.models.ModelTrials;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Lists each model's size and operations, and with RECORDS its speed and accuracy on them. With --card, prints one model's card.")
public final class ModelsCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "RECORDS", description = "Records or folders with reference beats.")
    private List<Path> records = List.of();

    @Option(names = "--card", paramLabel = "ID", description = "A detector, or a .tflite file with its card.")
    private @Nullable String card;

    @Option(
            names = "--layers",
            paramLabel = "ID",
            description = "Print this model's layers; with one record, also their times and how often they saturate.")
    private @Nullable String layers;

    @Override
    public Integer call() {
        Plugins plugins = root.plugins();
        if (layers != null) {
            printLayers(plugins.detector(layers));
            return Console.DONE;
        }
        if (card != null) {
            if (!(plugins.detector(card) instanceof BeatClassifier classifier)) {
                throw noCard(card);
            }
            String id = card;
            root.console()
                    .out()
                    .println(classifier.sheet().orElseThrow(() -> noCard(id)).card());
            return Console.DONE;
        }
        List<BeatClassifier> all = plugins.detectors().stream()
                .filter(BeatClassifier.class::isInstance)
                .map(BeatClassifier.class::cast)
                .toList();
        ModelTrials trials = new ModelTrials(all, plugins.defaultSetup(), one -> Threshold.CARD);
        Batch batch = new Batch(root, records);
        // One record at a time, so that each model has a core to itself while it is timed.
        batch.mapAnnotated((record, warn) -> {
                    record.verify(Progress.NONE).forEach(warn);
                    return record;
                })
                .forEach(record ->
                        batch.reporting(() -> trials.add(record, root.console().progress(record.name()))));
        trials.failures().forEach(root.console()::warn);
        TextTable table = new TextTable().row(ModelResult.HEADINGS.toArray());
        trials.modelResults().forEach(result -> table.row(result.cells().toArray()));
        table.print(root.console().out());
        if (!records.isEmpty()) {
            root.console()
                    .out()
                    .println(
                            "Accuracy and F1 are for ectopic beats (S, V, F) against N, or for AF against other rhythms. * Shares patients with training.");
        }
        return batch.status();
    }

    private static SettingException noCard(String id) {
        return new SettingException(id + " has no model card");
    }

    private void printLayers(Detector detector) {
        if (!(detector instanceof BeatClassifier classifier) || records.size() > 1) {
            throw new SettingException("--layers takes a detector that has a model, and at most one record");
        }
        Optional<LeadBeats> beats = records.stream()
                .findFirst()
                .map(path -> root.plugins()
                        .defaultSetup()
                        .with(classifier)
                        .positions(root.openChecked(path), Progress.NONE)
                        .input());
        TextTable table = new TextTable().row(LayerFacts.HEADINGS.toArray());
        classifier
                .layers(beats, root.console().progress("Running the layers"))
                .forEach(layer -> table.row(layer.cells().toArray()));
        table.print(root.console().out());
    }
}
