package org.beatbench.app.session.preferences;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.Property;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.json.JsonFile;

/**
 * Stores text values by key in a versioned JSON file. Each feature has its own keys, and an unusable value is replaced
 * by the default.
 */
public final class Preferences {
    public static final String STUDY = "study";
    public static final String REVIEWER = "reviewer";
    private static final JsonFile FILE = new JsonFile("a settings file", 1);

    private record Stored(int formatVersion, Map<String, String> values) {}

    private final Path file;
    private final Map<String, String> values = new ConcurrentSkipListMap<>();
    private final AtomicBoolean dirty = new AtomicBoolean();
    private final Background background;
    private Optional<String> problem = Optional.empty();

    public Preferences(Path file, Background background) {
        this.file = file;
        this.background = background;
        try {
            if (Files.exists(file)) {
                FILE.read(file, Stored.class)
                        .values()
                        .forEach((key, value) -> values.put(key, Objects.toString(value, "")));
            }
        } catch (BadInputException e) {
            problem = Optional.of(e.getMessage() + ". Layout changes are not saved until it is mended or deleted.");
        }
    }

    /** One value of a settings file, for a command that runs without the window. */
    public static Optional<String> stored(Path file, String key) {
        return Files.exists(file)
                ? Optional.ofNullable(FILE.read(file, Stored.class).values().get(key))
                        .filter(value -> !value.isBlank())
                : Optional.empty();
    }

    /** Returns why the file could not be read, if it could not. Such a file is never overwritten. */
    public Optional<String> problem() {
        return problem;
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public List<String> list(String key) {
        return get(key).orElse("").lines().toList();
    }

    public void put(String key, List<?> items) {
        put(key, items.stream().map(String::valueOf).collect(Collectors.joining("\n")));
    }

    public void put(String key, String value) {
        // A burst of changes, as from dragging a divider, shares one write.
        if (!value.equals(values.put(key, value)) && problem.isEmpty() && !dirty.getAndSet(true)) {
            background.inOrder(this::save, saved -> {});
        }
    }

    private boolean save() {
        background.awaitStart();
        dirty.set(false);
        WholeFile.replace(file, JsonFile.text(new Stored(FILE.version(), values)));
        return true;
    }

    /** Restores a property, if {@code parse} accepts the stored text, and stores it whenever it changes. */
    public <T> void keep(
            String key, Property<T> property, Function<T, String> text, Function<String, Optional<T>> parse) {
        get(key).flatMap(parse).ifPresent(property::setValue);
        property.addListener((changed, old, value) -> put(key, text.apply(value)));
    }

    public <T> void keepChoice(String key, Property<T> property, List<T> choices, Function<T, String> text) {
        keep(
                key,
                property,
                text,
                stored -> choices.stream()
                        .filter(choice -> text.apply(choice).equals(stored))
                        .findFirst());
    }

    public void keep(String key, BooleanProperty property) {
        keepChoice(key, property, List.of(true, false), String::valueOf);
    }

    public void keep(String key, DoubleProperty property, double min, double max) {
        keep(
                key,
                property,
                String::valueOf,
                stored -> number(key)
                        .filter(value -> value >= min && value <= max)
                        .map(Number.class::cast));
    }

    public Optional<Double> number(String key) {
        return get(key).filter(text -> text.matches("-?\\d+(\\.\\d+)?(E-?\\d\\d?)?"))
                .map(Double::valueOf);
    }
}
