package org.beatbench.signal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordReader;
import org.beatbench.signal.record.opening.RecordFiles;
import org.junit.jupiter.api.Assumptions;

/** The real records. A test that needs them is skipped where they are absent, and fails for that when CI is true. */
public final class TestData {
    public static final RecordFiles FILES = new RecordFiles(ServiceLoader.load(RecordReader.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList());

    private TestData() {}

    public static Path root() {
        return Path.of(System.getProperty("beatbench.root", "."))
                .toAbsolutePath()
                .normalize();
    }

    public static Path path(String name) {
        Path data = root().resolve(Objects.toString(System.getenv("BEATBENCH_DATA"), "../shared/data"))
                .normalize();
        require(Files.isDirectory(data), data + " is absent; set BEATBENCH_DATA to the folder that holds mitdb");
        return data.resolve(name);
    }

    public static void require(boolean present, String message) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        Assumptions.assumeTrue(present, message);
    }

    public static EcgRecord record(String name) {
        return FILES.open(path(name));
    }

    public static List<EcgRecord> records(String folder) {
        return FILES.expand(path(folder)).stream().map(FILES::open).toList();
    }

    /** Whether a program is on the path. */
    public static boolean hasProgram(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    }

    /** A command that runs a class of the tests in a process of its own. */
    public static ProcessBuilder java(Class<?> main, String... arguments) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-XX:-UsePerfData",
                                "-Dai.djl.offline=true",
                                "-DOPT_OUT_TRACKING=true",
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        Arrays.stream(arguments))
                .collect(Collectors.toCollection(ArrayList::new)));
    }

    /** Copies a fixture from beside a test class. */
    public static Path fixture(Class<?> test, String name, Path folder) throws IOException {
        try (InputStream in = test.getResourceAsStream(name)) {
            Files.copy(in, folder.resolve(name));
        }
        return folder.resolve(name);
    }
}
