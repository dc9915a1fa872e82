package org.beatbench.app.tune.settings;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.FileNames;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.PresetHeader;
import org.beatbench.signal.tuning.Presets;

/** Lists the saved presets, and loads, saves and exports the window's settings as presets. */
public final class PresetChoice {
    private final DetectorChoices choices;
    private final Background background;
    private final Notices notices;
    private final Presets presets;
    private final Exports exports;
    private final ObservableList<String> names = FXCollections.observableArrayList();
    private String last = "";

    public PresetChoice(
            DetectorChoices choices, Background background, Notices notices, Presets presets, Exports exports) {
        this.choices = choices;
        this.background = background;
        this.notices = notices;
        this.presets = presets;
        this.exports = exports;
        refresh();
    }

    public ObservableList<String> names() {
        return names;
    }

    /** The name that was last used or saved. */
    public String last() {
        return last;
    }

    /** Reads the presets' names again, since the command line may have saved one. */
    public void refresh() {
        background.inOrder(presets::names, found -> {
            if (!found.equals(names)) {
                names.setAll(found);
            }
        });
    }

    public void use(String nameOrFile) {
        Engine engine = choices.setup().getValue().engine();
        background.inOrder(() -> presets.load(nameOrFile, choices::detector, engine), loaded -> {
            last = loaded.preset().name();
            choices.use(loaded.setup(), Threshold.parse(loaded.preset().threshold()));
            notices.set(
                    "preset",
                    loaded.preset().warningFor(loaded.setup().detector()).map(Notice::warning).stream()
                            .toList());
            notices.remark("Using the preset " + last + ".");
        });
    }

    public void save(String name) {
        Supplier<Preset> preset = present(name);
        List<String> kept = new ArrayList<>();
        background.inOrder(
                () -> presets.save(preset.get(), exports.home().outputs(kept::add)),
                file -> notices.remark(exports.keeping("Saved the preset " + name + ".", kept)));
        refresh();
        last = name;
    }

    public void delete(String name) {
        background.inOrder(
                () -> {
                    presets.delete(name);
                    return presets.names();
                },
                names::setAll);
    }

    /** Writes the present settings, as a C header or as JSON. */
    public void export(Path file, boolean header) {
        String name = FileNames.nameOf(file);
        Detector detector = choices.detectorProperty().get();
        Supplier<Preset> preset = present(Preset.isName(name) ? name : "exported");
        exports.save(
                file,
                List.of(header ? "h" : "json"),
                progress -> (header ? PresetHeader.text(preset.get(), detector) : JsonFile.text(preset.get()))
                        .getBytes(StandardCharsets.UTF_8));
    }

    /** Takes the present settings. The preset is made later, in the background, since that loads the model. */
    private Supplier<Preset> present(String name) {
        Setup setup = choices.setup().getValue();
        Threshold threshold = choices.threshold().getValue();
        return () -> Preset.of(name, setup, threshold);
    }
}
