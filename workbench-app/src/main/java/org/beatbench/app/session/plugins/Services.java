package org.beatbench.app.session.plugins;

import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the services on the class path and in the jars of a folder. One that fails is reported and left out. */
final class Services {
    private record Opened(PluginJars jars, ClassLoader loader) {}

    private final Path folder;
    private final Consumer<String> failures;
    private @Nullable Opened opened;

    Services(Path folder, Consumer<String> failures) {
        this.folder = folder;
        this.failures = failures;
    }

    /** Returns a folder's files with this ending, sorted by name, or none if the folder does not exist. */
    static List<Path> filesIn(Path folder, String ending) {
        return Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(ending))
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    private Opened opened() {
        if (opened == null) {
            PluginJars jars = new PluginJars(filesIn(folder, ".jar"), failures);
            opened = new Opened(jars, new URLClassLoader(jars.readable(), Services.class.getClassLoader()));
        }
        return opened;
    }

    /** Loads all providers of a service, the built-in ones first. */
    <T> List<T> load(Class<T> sort) {
        List<T> services = new ArrayList<>();
        Iterator<T> providers = ServiceLoader.load(sort, opened().loader()).iterator();
        Set<String> reported = new HashSet<>();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    return services;
                }
                services.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                // The loader usually moves on to the next provider; the same failure twice means that it cannot.
                if (!reported.add(e.toString())) {
                    return services;
                }
                failures.accept(opened().jars()
                                .namedIn(e.toString())
                                .map(jar -> jar + ": ")
                                .orElse("") + "a plugin could not be loaded: " + e.getMessage());
            }
        }
    }
}
