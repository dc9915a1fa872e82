package org.beatbench.app.tune.baseline;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.tune.settings.PresetChoice;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The menu that chooses the baseline, and lists or saves what has changed since. */
public final class BaselineCommands {
    private final DetectorChoices choices;
    private final Exports exports;
    private final Standing standing;
    private final PresetChoice presets;
    private final Dialogs dialogs;
    private final ActionGroup menu;

    public BaselineCommands(
            DetectorChoices choices, Exports exports, Standing standing, PresetChoice presets, Dialogs dialogs) {
        this.choices = choices;
        this.exports = exports;
        this.standing = standing;
        this.presets = presets;
        this.dialogs = dialogs;
        ActionGroup detectors = new ActionGroup("A detector");
        ActionGroup saved = new ActionGroup("A preset");
        InvalidationListener list = changed -> {
            detectors
                    .getActions()
                    .setAll(choices.detectors().stream()
                            .map(known -> choice(known.title(), known.id()))
                            .toList());
            saved.getActions()
                    .setAll(presets.names().stream()
                            .map(name -> choice(name, name))
                            .toList());
            saved.setDisabled(presets.names().isEmpty());
        };
        choices.detectors().addListener(list);
        presets.names().addListener(list);
        list.invalidated(presets.names());
        menu = new ActionGroup(
                "Baseline",
                Actions.of("These settings…", "Shortcut+K", this::keep),
                detectors,
                saved,
                Actions.of(
                        "A model's file, or printed results…",
                        "",
                        () -> use(dialogs.chooseToOpen(
                                "Choose the baseline",
                                "Models, presets and results",
                                "tflite",
                                "json",
                                "csv",
                                "txt",
                                "log"))),
                Actions.of("A folder that detect wrote…", "", () -> use(dialogs.chooseFolder("Choose the saved run"))),
                Actions.of("None", "", standing::clear),
                Actions.separator(),
                Actions.of("List the fixed beats", "", () -> standing.list(ChangedBeat.Effect.FIXED, Optional.empty())),
                Actions.of(
                        "List the broken beats",
                        "Shortcut+Shift+K",
                        () -> standing.list(ChangedBeat.Effect.BROKEN, Optional.empty())),
                Actions.of("Save the changed beats as CSV…", "", this::saveChanges),
                Actions.toggle("Judge by the reviewed labels", "", standing.reviewedProperty()));
    }

    public ActionGroup menu() {
        return menu;
    }

    private Action choice(String title, String name) {
        return Actions.of(title.replace("_", "__"), "", () -> standing.use(name));
    }

    private void use(Optional<Path> chosen) {
        chosen.ifPresent(path -> standing.use(path.toAbsolutePath().toString()));
    }

    /** Saves the present settings as a preset, which becomes the baseline. Labels that were read need no preset. */
    private void keep() {
        Detector detector = choices.detectorProperty().get();
        if (detector instanceof LabelSource) {
            standing.use(detector.id());
            return;
        }
        String offered = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> detector.id() + " " + number)
                .filter(name -> !presets.names().contains(name))
                .findFirst()
                .orElseThrow();
        dialogs.ask(
                "Baseline",
                "These settings are kept as a preset. Its name",
                offered,
                name -> Preset.isName(name)
                        && choices.detectors().stream()
                                .noneMatch(known -> known.id().equals(name)),
                name -> presets.saveAsking(name, dialogs, () -> standing.use(name)));
    }

    private void saveChanges() {
        standing.finished()
                .ifPresentOrElse(
                        result -> dialogs.chooseToSave("Save the changed beats", "changes.csv")
                                .ifPresent(file -> exports.save(
                                        file,
                                        List.of("csv"),
                                        progress -> ChangedBeat.csv(result.allChanges())
                                                .getBytes(StandardCharsets.UTF_8))),
                        () -> exports.notices().remark("There is no comparison with a baseline to save yet."));
    }
}
