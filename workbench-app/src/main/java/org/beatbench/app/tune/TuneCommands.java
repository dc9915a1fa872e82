package org.beatbench.app.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.tune.settings.NoiseChoice;
import org.beatbench.app.tune.settings.PresetChoice;
import org.beatbench.app.tune.threshold.Tuning;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.tuning.Preset;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Tune menu's thresholds, noise and presets. */
public final class TuneCommands {
    private final NoiseChoice noise;
    private final Dialogs dialogs;
    private final ActionGroup presetMenu = new ActionGroup("Presets");
    private final List<Action> actions;

    public TuneCommands(
            DetectorChoices choices,
            Tuning tuning,
            NoiseChoice noise,
            PresetChoice presets,
            ActionGroup baseline,
            Dialogs dialogs) {
        this.noise = noise;
        this.dialogs = dialogs;
        presets.names().addListener((InvalidationListener) changed -> listPresets(presets));
        listPresets(presets);
        ActionGroup noises = new ActionGroup(
                "Add noise", Actions.oneOf(List.copyOf(noise.sources()), NoiseChoice::title, noise.sourceProperty()));
        noises.getActions().add(Actions.of("From a record…", "", this::chooseNoiseRecord));
        actions = List.of(
                new ActionGroup(
                        "Threshold",
                        Actions.of("Raise the threshold", "Shortcut+Up", () -> tuning.nudge(1)),
                        Actions.of("Lower the threshold", "Shortcut+Down", () -> tuning.nudge(-1)),
                        Actions.of("The model's", "", () -> choices.setThreshold(Threshold.CARD)),
                        Actions.of("Mean plus one deviation", "", tuning::useMeanPlusDeviation),
                        Actions.of("Fitted to each record", "", tuning::useFitted),
                        Actions.of("Best F1", "", tuning::useBestF1),
                        Actions.of(
                                "Best precision at a recall…",
                                "",
                                () -> dialogs.ask(
                                        "Best precision",
                                        "What share of the abnormal beats must be found (Se), in percent?",
                                        Decimal.exact(
                                                tuning.leastRecallProperty().get()),
                                        text -> text.matches("100|\\d\\d?(\\.\\d+)?") && Double.parseDouble(text) > 1,
                                        text -> tuning.useBestPrecision(Double.parseDouble(text))))),
                baseline,
                noises,
                presetMenu);
    }

    public List<Action> actions() {
        return actions;
    }

    public ActionGroup presets() {
        return presetMenu;
    }

    public void chooseNoiseRecord() {
        dialogs.chooseToOpen("Choose a noise record, such as nstdb/em", "Records", "hea")
                .ifPresent(noise::useRecord);
    }

    private void listPresets(PresetChoice presets) {
        Function<Consumer<String>, List<Action>> byName = action -> presets.names().stream()
                .map(name -> Actions.of(name.replace("_", "__"), "", () -> action.accept(name)))
                .toList();
        List<Action> items = new ArrayList<>(byName.apply(presets::use));
        if (!items.isEmpty()) {
            items.add(new ActionGroup(
                    "Delete",
                    byName.apply(name -> dialogs.confirm(
                            "Delete a preset",
                            "Delete the preset " + name + "?",
                            "Delete",
                            () -> presets.delete(name)))));
            items.add(Actions.separator());
        }
        items.addAll(List.of(
                Actions.of(
                        "Save these settings…",
                        "",
                        () -> dialogs.ask(
                                "Save a preset",
                                "Its name",
                                presets.last(),
                                Preset::isName,
                                name -> presets.saveAsking(name, dialogs, () -> {}))),
                Actions.of(
                        "Export them as JSON…",
                        "",
                        () -> dialogs.chooseToSave("Export as JSON", "preset.json")
                                .ifPresent(file -> presets.export(file, false))),
                Actions.of(
                        "Export them as a C header…",
                        "",
                        () -> dialogs.chooseToSave("Export as a C header", "preset.h")
                                .ifPresent(file -> presets.export(file, true))),
                Actions.of(
                        "Export the detector as firmware…",
                        "",
                        () -> dialogs.chooseFolder("Choose a folder for the C files")
                                .ifPresent(presets::exportFirmware)),
                Actions.of(
                        "Use an exported file…",
                        "",
                        () -> dialogs.chooseToOpen("Use a preset", "Presets", "json")
                                .ifPresent(file -> presets.use(file.toString())))));
        presetMenu.getActions().setAll(items);
    }
}
