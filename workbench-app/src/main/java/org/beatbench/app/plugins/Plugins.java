package org.beatbench.app.plugins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.SettingException;
import org.beatbench.signal.detect.Trainer;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.record.RecordReader;

/** The plugins on the class path. Each sort is loaded when first asked for; one that fails is reported and left out. */
public final class Plugins {
    private final Consumer<String> failures;
    private final Map<Class<?>, List<?>> loaded = new HashMap<>();

    public Plugins(Consumer<String> failures) {
        this.failures = failures;
    }

    public RecordFiles files() {
        return new RecordFiles(all(RecordReader.class));
    }

    public List<Detector> detectors() {
        return all(Detector.class);
    }

    /** The detector with this id, or the one that the card beside this .tflite file is for. */
    public Detector detector(String idOrFile) {
        if (!idOrFile.endsWith(".tflite")) {
            return named("detector", idOrFile, detectors(), Detector::id);
        }
        Path file = Path.of(idOrFile);
        return detectors().stream()
                .filter(BeatClassifier.class::isInstance)
                .map(BeatClassifier.class::cast)
                .flatMap(classifier -> classifier.withModel(file).stream())
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(file, "its card names a detector that this release does not have"));
    }

    public Detector defaultFinder() {
        return detectors().stream()
                .filter(BeatFinder.class::isInstance)
                .findFirst()
                .orElseThrow(() -> new BadInputException("no beat finder could be loaded"));
    }

    public List<Engine> usableEngines() {
        return all(Engine.class).stream()
                .filter(engine -> engine.unavailable().isEmpty())
                .toList();
    }

    public Engine engine(String id) {
        return named("engine", id, all(Engine.class), Engine::id);
    }

    /** The first engine that runs here; failing that the first, which says why when it is used. */
    public Engine defaultEngine() {
        List<Engine> engines = all(Engine.class);
        return engines.stream()
                .filter(engine -> engine.unavailable().isEmpty())
                .findFirst()
                .orElse(engines.get(0));
    }

    /** As {@link #defaultEngine}, passing over one that objects to this model. */
    public Engine engineFor(byte[] model) {
        return all(Engine.class).stream()
                .filter(engine -> engine.unavailable().isEmpty()
                        && engine.objection(model).isEmpty())
                .findFirst()
                .orElseGet(this::defaultEngine);
    }

    public Trainer trainer(String id) {
        if (all(Trainer.class).isEmpty()) {
            throw new BadInputException(
                    "this installation cannot train; run ./beatbench train in a checkout of the source");
        }
        return named("model", id, all(Trainer.class), Trainer::id);
    }

    private static <T> T named(String sort, String id, List<T> known, Function<T, String> idOf) {
        return known.stream()
                .filter(plugin -> idOf.apply(plugin).equals(id))
                .findFirst()
                .orElseThrow(() -> new SettingException("unknown " + sort + " '" + id + "'; choose from "
                        + known.stream().map(idOf).collect(Collectors.joining(", "))));
    }

    private synchronized <T> List<T> all(Class<T> sort) {
        return loaded.computeIfAbsent(sort, this::load).stream().map(sort::cast).toList();
    }

    private List<?> load(Class<?> sort) {
        List<Object> plugins = new ArrayList<>();
        Iterator<?> providers =
                ServiceLoader.load(sort, Plugins.class.getClassLoader()).iterator();
        Set<String> reported = new HashSet<>();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    return plugins;
                }
                plugins.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                // The loader usually moves on to the next provider; the same failure twice means that it cannot.
                if (!reported.add(e.toString())) {
                    return plugins;
                }
                failures.accept("a plugin could not be loaded: " + e.getMessage());
            }
        }
    }
}
