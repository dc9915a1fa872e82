package org.beatbench.app.tune.settings;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.plugins.Baselines;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.export.FirmwareExport;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.PresetHeader;
import org.beatbench.signal.tuning.Presets;

/** Lists the saved presets, and loads, saves and exports the window's settings as presets. */
public final class PresetChoice {
    private final DetectorChoices choices;
    private final Background background;
    private final Notices notices;
    private final Presets presets;
    private final Plugins plugins;
    private final Exports exports;
    private final ObservableList<String> names = FXCollections.observableArrayList();
    private String last = "";

    public PresetChoice(
            DetectorChoices choices,
            Background background,
            Notices notices,
            Presets presets,
            Plugins plugins,
            Exports exports) {
        this.plugins = plugins;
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
        Baselines known = new Baselines(
                plugins,
                List.copyOf(choices.detectors()),
                presets,
                ResultSettings.of("", "", "", ""),
                Optional.empty(),
                List.of());
        background.inOrder(() -> presets.load(nameOrFile, known::detector, engine), loaded -> {
            last = loaded.preset().name();
            if (!choices.detectors().contains(loaded.setup().detector())) {
                choices.add(loaded.setup().detector());
            }
            choices.use(loaded.setup(), Threshold.parse(loaded.preset().threshold()));
            notices.set(
                    "preset",
                    loaded.preset().warningFor(loaded.setup().detector()).map(Notice::warning).stream()
                            .toList());
            notices.remark("Using the preset " + last + ".");
        });
    }

    public void save(String name) {
        save(name, () -> {});
    }

    /** Saves the present settings, after asking if that replaces a preset, and then runs {@code saved}. */
    public void saveAsking(String name, Dialogs dialogs, Runnable saved) {
        if (names.contains(name)) {
            dialogs.confirm(
                    "Save a preset", "There is a preset " + name + " already.", "Replace it", () -> save(name, saved));
        } else {
            save(name, saved);
        }
    }

    private void save(String name, Runnable saved) {
        Supplier<Preset> preset = present(name);
        Detector detector = choices.detectorProperty().get();
        List<String> kept = new ArrayList<>();
        background.inOrder(
                () -> presets.save(preset.get(), detector, exports.home().outputs(kept::add)), file -> {
                    notices.remark(exports.keeping("Saved the preset " + name + ".", kept));
                    saved.run();
                });
        refresh();
        last = name;
    }

    /** Writes the present detector as C files, with test vectors from the open record. */
    public void exportFirmware(Path folder) {
        Supplier<Preset> preset = present("exported");
        Setup setup = choices.setup().getValue();
        Optional<EcgRecord> open = exports.session().current().map(OpenRecord::record);
        List<String> kept = new ArrayList<>();
        notices.clearFailures();
        background
                .slot()
                .run(
                        "Writing the firmware",
                        progress -> FirmwareExport.of(
                                        preset.get(),
                                        setup,
                                        open.orElseThrow(() -> new BadInputException(
                                                "open a record first, to take the test vectors from")),
                                        progress)
                                .write(folder, exports.home().outputs(kept::add)),
                        done -> notices.remark(exports.keeping(done, kept)));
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
