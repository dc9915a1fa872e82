package org.beatbench.signal.tuning;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.json.JsonFile;

/**
 * A detector's settings under a name. Every parameter is written out, so a preset means the same after a default
 * changes.
 *
 * @param model the hash of the model that the threshold was set for; empty for a beat finder
 * @param finder the id of what finds the beats, or {@link #REFERENCE}
 * @param lead the lead's number, or -1 to choose it by name
 */
public record Preset(
        int formatVersion,
        String name,
        String detector,
        String model,
        String threshold,
        String finder,
        int lead,
        Map<String, Double> parameters) {
    public static final JsonFile FILE = new JsonFile("a preset", 1);
    public static final String REFERENCE = "reference";

    public Preset {
        if (!isName(name)) {
            throw new SettingException(
                    "a preset's name has 1 to 64 characters, none of \\ / : * ? \" < > |, and no dot or space at its ends");
        }
        threshold = Threshold.parse(threshold).text();
        if (lead < -1 || parameters.values().stream().anyMatch(Objects::isNull)) {
            throw new SettingException("'lead' must be at least -1, and each of 'parameters' a number");
        }
    }

    /** Whether the text can be a file's name on any system. */
    public static boolean isName(String name) {
        return name.matches("(?![. ])[^\\\\/:*?\"<>|\\p{Cntrl}]{1,64}(?<![. ])");
    }

    public static Preset of(String name, Setup setup, Threshold threshold) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        if (setup.detector() instanceof LabelSource) {
            throw new SettingException(
                    "a preset holds a detector that runs here, not printed results or other given labels");
        }
        String finder = REFERENCE;
        if (setup.beats() instanceof BeatSource.Found found) {
            finder = found.finder().id();
            found.finder()
                    .parameters()
                    .forEach(parameter -> parameters.put(parameter.name(), parameter.in(found.values())));
        } else if (!setup.beats().equals(BeatSource.REFERENCE)) {
            throw new SettingException("a preset holds a detector on found or reference beats, not an annotation file");
        }
        return new Preset(
                FILE.version(),
                name,
                setup.detector().id(),
                hashOf(setup.detector()),
                threshold.text(),
                finder,
                setup.lead().orElse(-1),
                parameters);
    }

    private static String hashOf(Detector detector) {
        return detector instanceof BeatClassifier classifier
                ? classifier.model().sha256()
                : "";
    }

    /** The setup that this preset means, given how to look up a detector by its id. */
    public Setup setup(Function<String, Detector> detectors, Engine engine) {
        Detector chosen = detectors.apply(detector);
        BeatSource beats = BeatSource.REFERENCE;
        if (chosen instanceof BeatFinder || !finder.equals(REFERENCE)) {
            Map<String, String> texts = new LinkedHashMap<>();
            parameters.forEach(
                    (key, value) -> texts.put(key, Double.isFinite(value) ? Decimal.exact(value) : value.toString()));
            beats = BeatSource.Found.by(chosen instanceof BeatFinder ? chosen : detectors.apply(finder))
                    .with(texts);
        }
        return new Setup(
                chosen, beats, lead < 0 ? OptionalInt.empty() : OptionalInt.of(lead), engine, Optional.empty());
    }

    /** Whether a detector has the model that this preset was saved with. */
    public boolean isFor(Detector used) {
        return model.equals(hashOf(used));
    }

    /** Returns a warning if this preset's fixed threshold was set for another model than the detector has. */
    public Optional<String> warningFor(Detector used) {
        return Threshold.parse(threshold) instanceof Threshold.Fixed && !isFor(used)
                ? Optional.of("the threshold of preset " + name + " was set for another model")
                : Optional.empty();
    }
}
