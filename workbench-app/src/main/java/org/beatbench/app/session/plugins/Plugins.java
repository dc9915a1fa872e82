package org.beatbench.app.session.plugins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.formats.printed.ResultFiles;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.files.model.ModelBytes;
import org.beatbench.signal.record.RecordReader;
import org.jspecify.annotations.Nullable;

/**
 * The built-in plugins, those in the user's plugins folder, and the user's models. Each sort is loaded when first asked
 * for.
 */
public final class Plugins {
    private final Consumer<String> failures;
    private final UserFolder home;
    private final Services services;
    private final Map<Class<?>, List<?>> loaded = new HashMap<>();
    private @Nullable List<Detector> detectors;

    public Plugins(UserFolder home, Consumer<String> failures) {
        this.failures = failures;
        this.home = home;
        services = new Services(home.plugins(), failures);
    }

    public static boolean isModel(Path file) {
        return ModelBytes.isModel(file);
    }

    public static Path cardOf(Path model) {
        return model.resolveSibling(FileNames.nameOf(model) + ".json");
    }

    public static boolean hasCard(Path model) {
        return Files.exists(cardOf(model));
    }

    public ModelImporter importer() {
        return all(ModelImporter.class).stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException("this installation cannot read other models"));
    }

    /** Loads the readers, engines and detectors ahead of their first use. */
    public void preload() {
        all(Engine.class);
        detectors();
        files();
    }

    public RecordFiles files() {
        return new RecordFiles(all(RecordReader.class));
    }

    public synchronized List<Detector> detectors() {
        if (detectors == null) {
            List<Detector> found = new ArrayList<>(all(Detector.class));
            found.removeIf(this::isNameless);
            for (Path file : Services.filesIn(home.models(), ".tflite")) {
                try {
                    importer().load(file).ifPresent(found::add);
                } catch (BadInputException e) {
                    failures.accept(BadInputException.messageOf(e));
                }
            }
            Set<String> ids = new HashSet<>();
            found.removeIf(detector -> {
                boolean taken = !ids.add(detector.id());
                if (taken) {
                    failures.accept("the plugin " + detector.getClass().getName()
                            + " is left out, since another has the id " + detector.id());
                }
                return taken;
            });
            detectors = List.copyOf(found);
        }
        return detectors;
    }

    /** The detector with this id, or the one that the card beside this .tflite file is for. */
    public Detector detector(String idOrFile) {
        if (!isModel(Path.of(idOrFile))) {
            if (idOrFile.contains(".") && Files.isRegularFile(Path.of(idOrFile)) && !namesResults(idOrFile)) {
                throw new SettingException(idOrFile
                        + " is neither a model nor a file of results; save results as text, such as .txt or .csv");
            }
            return named("detector", idOrFile, detectors(), Detector::id);
        }
        Path file = Path.of(idOrFile);
        importer().check(file);
        if (!hasCard(file)) {
            throw new BadInputException(
                    file, "has no card beside it; describe the model with 'beatbench card', or drop it on the window");
        }
        return importer()
                .load(file)
                .or(() -> detectors().stream()
                        .filter(BeatClassifier.class::isInstance)
                        .map(BeatClassifier.class::cast)
                        .flatMap(classifier -> classifier.withModel(file).stream())
                        .findFirst())
                .orElseThrow(
                        () -> new BadInputException(file, "its card names a detector that this release does not have"));
    }

    /** Whether a name is that of a file of printed results, or of a folder and of no detector. */
    public boolean namesResults(String name) {
        Path path = Path.of(name);
        return ResultFiles.isEnding(FileNames.endingOf(path))
                || (Files.isDirectory(path)
                        && detectors().stream().noneMatch(known -> known.id().equals(name)));
    }

    /** The default finder on the usual lead, with the default engine. */
    public Setup defaultSetup() {
        Detector finder = defaultFinder();
        return new Setup(finder, BeatSource.Found.by(finder), OptionalInt.empty(), defaultEngine(), Optional.empty());
    }

    /** Warns of a plugin that gives no id or title, since every list of detectors would trip over it. */
    private boolean isNameless(Detector detector) {
        String problem = "its id or title is empty";
        try {
            if (Stream.of(detector.id(), detector.title()).allMatch(name -> name != null && !name.isBlank())) {
                return false;
            }
        } catch (RuntimeException | LinkageError e) {
            problem = BadInputException.messageOf(e);
        }
        failures.accept("the plugin " + detector.getClass().getName() + " is left out: " + problem);
        return true;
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

    /**
     * Returns the first engine that can run here. If none can, it returns the first, which says why when it is used.
     */
    public Engine defaultEngine() {
        List<Engine> engines = all(Engine.class);
        return engines.stream()
                .filter(engine -> engine.unavailable().isEmpty())
                .findFirst()
                .orElse(engines.get(0));
    }

    /** As {@link #defaultEngine}, but skips engines that cannot run this model. */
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
        return loaded.computeIfAbsent(sort, services::load).stream()
                .map(sort::cast)
                .toList();
    }
}
