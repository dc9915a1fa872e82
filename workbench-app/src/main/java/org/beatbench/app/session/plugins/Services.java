package org.beatbench.app.session.plugins;

import java.io.IOException;
import java.net.URL;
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
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** Finds the services on the class path and in the jars of a folder. One that fails is reported and left out. */
final class Services {
    private final Path folder;
    private final Consumer<String> failures;
    private @Nullable ClassLoader loader;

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

    private ClassLoader loader() {
        if (loader == null) {
            List<URL> jars = new ArrayList<>();
            for (Path file : filesIn(folder, ".jar")) {
                try {
                    // The class loader would pass over a damaged jar in silence.
                    new JarFile(file.toFile()).close();
                    jars.add(file.toUri().toURL());
                } catch (IOException e) {
                    failures.accept(file + ": the plugin is not a jar that can be read");
                }
            }
            loader = new URLClassLoader(jars.toArray(URL[]::new), Services.class.getClassLoader());
        }
        return loader;
    }

    /** Loads all providers of a service, the built-in ones first. */
    <T> List<T> load(Class<T> sort) {
        List<T> services = new ArrayList<>();
        Iterator<T> providers = ServiceLoader.load(sort, loader()).iterator();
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
                failures.accept("a plugin could not be loaded: " + e.getMessage());
            }
        }
    }
}
