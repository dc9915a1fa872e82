package org.beatbench.signal.tuning;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.files.json.JsonFile;

/** A folder of presets, one JSON file each. A model that is not a shipped one is kept in a folder beside its preset. */
public record Presets(Path folder) {
    private static final String ENDING = ".json";

    public List<String> names() {
        String[] files = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        return Arrays.stream(files)
                .filter(file -> file.endsWith(ENDING))
                .map(file -> file.substring(0, file.length() - ENDING.length()))
                .filter(Preset::isName)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** The saved preset of this name, or else the exported file at this path. */
    public Path locate(String nameOrFile) {
        if (names().contains(nameOrFile)) {
            return fileOf(nameOrFile);
        }
        if (nameOrFile.toLowerCase(Locale.ROOT).endsWith(ENDING) || Files.exists(Path.of(nameOrFile))) {
            return Path.of(nameOrFile);
        }
        throw new BadInputException(
                folder,
                "there is no preset '" + nameOrFile + "'"
                        + (names().isEmpty() ? "" : "; there are " + String.join(", ", names())));
    }

    /** A preset with the setup that it means. */
    public record Loaded(Preset preset, Setup setup) {}

    /**
     * Reads a preset, and names its file in whatever is wrong with it. {@code detectors} takes an id or a model's file.
     */
    public Loaded load(String nameOrFile, Function<String, Detector> detectors, Engine engine) {
        Path file = locate(nameOrFile);
        Preset preset = Preset.FILE.read(file, Preset.class);
        Path kept =
                modelFolder(FileNames.nameOf(file)).resolve(preset.detector().replaceAll("[^\\w.-]", "_") + ".tflite");
        boolean hasModel = names().contains(nameOrFile) && Files.exists(kept);
        try {
            return new Loaded(
                    preset,
                    preset.setup(
                            id -> detectors.apply(hasModel && id.equals(preset.detector()) ? kept.toString() : id),
                            engine));
        } catch (SettingException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()), e);
        }
    }

    /** Saves a preset in the place of any that has its name, and returns its file. */
    public Path save(Preset preset, Detector detector, Outputs outputs) {
        Path file = fileOf(preset.name());
        Outputs.Claim claim = outputs.claim(any -> true, file);
        deleteModel(preset.name());
        if (detector instanceof NetworkDetector network && !network.isShipped()) {
            network.copyInto(modelFolder(preset.name()));
        }
        claim.write(JsonFile.text(preset).getBytes(StandardCharsets.UTF_8));
        return file;
    }

    public void delete(String name) {
        try {
            Files.delete(fileOf(name));
            deleteModel(name);
        } catch (IOException e) {
            throw new BadInputException(fileOf(name), e);
        }
    }

    private void deleteModel(String name) {
        Path kept = modelFolder(name);
        try {
            for (String file : Siblings.names(kept.resolve("any")).toList()) {
                Files.delete(kept.resolve(file));
            }
            Files.deleteIfExists(kept);
        } catch (IOException e) {
            throw new BadInputException(kept, e);
        }
    }

    private Path modelFolder(String name) {
        return folder.resolve(name + ".model");
    }

    private Path fileOf(String name) {
        return folder.resolve(name + ENDING);
    }
}
