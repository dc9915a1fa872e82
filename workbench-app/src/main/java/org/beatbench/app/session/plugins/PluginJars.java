package org.beatbench.app.session.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.RecordReader;

/** Looks through the jars of the plugins folder for the mistakes that Java's loader passes over in silence. */
final class PluginJars {
    private static final String SERVICES = "META-INF/services/";
    private static final List<String> SERVICE_FILES = Stream.of(
                    Detector.class, Engine.class, RecordReader.class, ModelImporter.class, Trainer.class)
            .map(sort -> SERVICES + sort.getName())
            .toList();

    /** A jar with more entries is taken for a library that a plugin needs, and its classes are not read. */
    private static final int MOST_ENTRIES_READ = 200;

    private static final int MOST_BYTES_READ = 1 << 16;

    private final Consumer<String> failures;
    private final List<URL> readable = new ArrayList<>();
    private final Map<String, Path> jarOfProvider = new HashMap<>();

    PluginJars(List<Path> files, Consumer<String> failures) {
        this.failures = failures;
        for (Path file : files) {
            try (JarFile jar = new JarFile(file.toFile())) {
                check(file, jar);
                readable.add(file.toUri().toURL());
            } catch (IOException e) {
                failures.accept(file + ": the plugin is not a jar that can be read");
            }
        }
    }

    URL[] readable() {
        return readable.toArray(URL[]::new);
    }

    /** Returns the jar that lists a class which the message names. */
    Optional<Path> namedIn(String message) {
        return Stream.of(message.split("[\\s:]+"))
                .filter(jarOfProvider::containsKey)
                .map(jarOfProvider::get)
                .findFirst();
    }

    private void check(Path file, JarFile jar) throws IOException {
        List<String> providers = new ArrayList<>();
        for (String name : SERVICE_FILES) {
            JarEntry entry = jar.getJarEntry(name);
            if (entry != null) {
                text(jar, entry)
                        .lines()
                        .map(line -> line.split("#", 2)[0].strip())
                        .filter(line -> !line.isEmpty())
                        .forEach(providers::add);
            }
        }
        for (String provider : providers) {
            Path first = jarOfProvider.putIfAbsent(provider, file);
            if (first != null && !first.equals(file)) {
                failures.accept(file + ": the plugin " + provider + " is left out, since " + first.getFileName()
                        + " has one of that name; remove one of the two jars");
            }
        }
        if (providers.isEmpty() && usesBeatbench(jar)) {
            failures.accept(file + ": the plugin is left out, since no service file names its class; a detector's is "
                    + SERVICE_FILES.get(0));
        }
    }

    private static boolean usesBeatbench(JarFile jar) throws IOException {
        if (jar.size() <= MOST_ENTRIES_READ) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class") && text(jar, entry).contains("org/beatbench/signal/")) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String text(JarFile jar, JarEntry entry) throws IOException {
        try (InputStream in = jar.getInputStream(entry)) {
            return new String(in.readNBytes(MOST_BYTES_READ), StandardCharsets.UTF_8);
        }
    }
}
