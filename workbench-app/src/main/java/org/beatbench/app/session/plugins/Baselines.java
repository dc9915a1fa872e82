package org.beatbench.app.session.plugins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.tuning.Presets;
import org.beatbench.signal.tuning.baseline.Baseline;
import org.beatbench.signal.tuning.baseline.SavedRun;

/**
 * Finds the baseline that a name stands for: a detector, a preset, a folder that {@code detect} wrote, a model's file
 * or printed results, in that order.
 *
 * @param known the detectors that have an id
 * @param strips the audit, if the {@code records} are strips, so that a table holds the calls of a device
 */
public record Baselines(
        Plugins plugins,
        List<Detector> known,
        Presets presets,
        ResultSettings reading,
        Optional<StripAudit.Settings> strips,
        List<Path> records) {
    public Baseline named(String name) {
        Path path = Path.of(name);
        String brief = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        if (withId(name).isPresent()) {
            return Baseline.of(name, detector(name));
        }
        if (presets.names().contains(name) || FileNames.endingOf(path).equals("json")) {
            Presets.Loaded loaded = presets.load(name, this::detector, plugins.defaultEngine());
            if (!loaded.preset().isFor(loaded.setup().detector())) {
                throw new BadInputException(
                        presets.locate(name),
                        "was saved for another model than " + loaded.preset().detector()
                                + " now is, so it cannot stand for that one; name the old model's file");
            }
            return new Baseline(
                    loaded.preset().name(),
                    loaded.setup().detector(),
                    loaded.setup().beats(),
                    Threshold.parse(loaded.preset().threshold()));
        }
        if (plugins.namesResults(name)) {
            if (strips.isPresent() && !Files.isDirectory(path)) {
                return Baseline.of(brief, strips.get().calls(path, records));
            }
            return Baseline.of(
                    brief,
                    (Files.isDirectory(path) ? SavedRun.in(path) : Optional.<SavedRun>empty())
                            .<Detector>map(run -> run)
                            .orElseGet(() -> LabResults.of(path, reading)));
        }
        if (!Plugins.isModel(path)) {
            throw new SettingException("'" + name
                    + "' is no detector, preset, model's file or folder of results; the detectors and presets are "
                    + Stream.concat(known.stream().map(Detector::id), presets.names().stream())
                            .collect(Collectors.joining(", ")));
        }
        return Baseline.of(brief, detector(name));
    }

    private Optional<Detector> withId(String id) {
        return known.stream().filter(detector -> detector.id().equals(id)).findFirst();
    }

    /** Returns the known detector with an id, or the one in a model's file. */
    public Detector detector(String idOrFile) {
        return withId(idOrFile).orElseGet(() -> plugins.detector(idOrFile));
    }
}
