package org.beatbench.board.export;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.Outputs;

/** A hardware port of Beatbench's firmware, as a project of its own that the vendor's tools can build. */
public enum FirmwareProject {
    ESP32S3("ESP32-S3", "core|stream", "with ESP-IDF 5.4 exported, run 'idf.py build' and 'idf.py -p PORT flash'"),
    GAP9(
            "GAP9",
            "core|int8|stream",
            "with the SDK's configuration sourced, run 'cmake -B build' and 'cmake --build build --target run'");

    private final String title;
    private final String shared;
    private final String steps;

    FirmwareProject(String title, String shared, String steps) {
        this.title = title;
        this.shared = shared;
        this.steps = steps;
    }

    public String title() {
        return title;
    }

    /**
     * Writes the project into a folder, and returns some sentences on what to do next. Nothing is written if a file
     * there is somebody else's, or was changed.
     */
    public String write(Path folder, Outputs outputs) {
        String port = "ports/" + name().toLowerCase(Locale.ROOT) + "/";
        Map<Path, byte[]> files = new TreeMap<>();
        Firmware.sources().forEach((path, text) -> {
            if (path.startsWith(port) || path.matches("(" + shared + ")/.*")) {
                files.put(folder.resolve(path.replace(port, "")), text.getBytes(StandardCharsets.UTF_8));
            }
        });
        outputs.claim(
                        file -> outputs.wrote(file) || Outputs.holds(file, requireNonNull(files.get(file))),
                        files.keySet().toArray(Path[]::new))
                .write(() -> files.forEach(WholeFile::replace));
        return "Wrote the " + title + " project to " + folder + ". There, " + steps
                + ". This firmware has not yet run on hardware.";
    }
}
