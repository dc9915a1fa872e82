package org.beatbench.app.cli;

import org.beatbench.signal.detect.BeatSource;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.util.Optional;
import java.util.OptionalInt;
import org.beatbench.app.plugins.Plugins;
import java.util.Set;
import org.beatbench.signal.detect.SettingException;
import org.beatbench.signal.detect.Setup;
import org.beatbench.signal.detect.Threshold;
/** The options that choose and set up a detector. */
final class DetectorOptions {
    @Option(names = {"-d", "--detector"}, required = true, paramLabel = "ID", description = "ae-dense, matched-filter, or a .tflite file that train wrote.")
    private String detector;

    @Option(names = "--beats", paramLabel = "ANNOTATOR", description = "Use this annotator's beat positions. Default: atr, or qrs where that holds the beats.")
    private @Nullable String beats;

    @Option(names = "--lead", paramLabel = "N", description = "The lead's number, from 0. Default: MLII, else II, else the first.")
    private @Nullable Integer lead;

    @Option(names = "--engine", paramLabel = "E", description = "The engine that runs the model: djl.")
    private @Nullable String engine;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "threshold=card, threshold=record or threshold=NUMBER.")
    private Map<String, String> settings = Map.of();

    Setup setup(Plugins plugins) {
        return new Setup(plugins.detector(detector), new BeatSource.Annotated(beats == null ? "" : beats, Optional.empty()), lead == null ? OptionalInt.empty() : OptionalInt.of(lead),
                engine == null ? plugins.defaultEngine() : plugins.engine(engine), Optional.empty());
    }

    Threshold threshold() {
        if (!Set.of("threshold").containsAll(settings.keySet())) {
            throw new SettingException("the only setting is threshold");
        }
        return Threshold.parse(settings.getOrDefault("threshold", "card"));
    }
}
