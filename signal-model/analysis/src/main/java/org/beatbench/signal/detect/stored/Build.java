package org.beatbench.signal.detect.stored;

import java.io.File;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;

/** Names the code that computes a result, so that no other release or plugin is given it. */
public final class Build {
    private static final Map<String, String> STAMPS = new ConcurrentHashMap<>();

    private static final Lazy<String> PROGRAM = new Lazy<>(() -> System.getProperty("java.vm.version")
            + System.getProperty("os.arch")
            + Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .filter(entry -> !entry.isEmpty())
                    .map(Build::stamp)
                    .sorted()
                    .toList());

    private Build() {}

    /** Returns a text that changes with Java, with any of the program's jars, and with the classes of these parts. */
    public static String of(Object... parts) {
        return PROGRAM.get()
                + Arrays.stream(parts)
                        .map(Object::getClass)
                        .map(type -> type.getName()
                                + Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                                        .map(source -> stamp(
                                                URI.create(source.getLocation().toString())
                                                        .getPath()))
                                        .orElse(""))
                        .toList();
    }

    /** Returns the size and time of a jar, or of a folder of classes, as they were when this process first asked. */
    private static String stamp(String path) {
        return STAMPS.computeIfAbsent(path, any -> new File(path).length() + " " + latest(new File(path)));
    }

    private static long latest(File file) {
        return Stream.ofNullable(file.listFiles())
                .flatMap(Arrays::stream)
                .mapToLong(Build::latest)
                .max()
                .orElseGet(file::lastModified);
    }
}
