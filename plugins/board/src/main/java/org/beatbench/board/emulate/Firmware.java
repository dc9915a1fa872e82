package org.beatbench.board.emulate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.Bundled;

/** Compiles the firmware's sources, which travel in this module's jar. */
public final class Firmware {
    private Firmware() {}

    /**
     * Returns the firmware's executable: a bundled one, or else one under {@code cache}, compiled if need be. Its
     * folder is named by the hash of the sources and options.
     *
     * @param extra further arguments for the compiler
     */
    public static synchronized Path build(EmulatedChip chip, Path cache, String... extra) {
        try {
            SortedMap<String, String> sources = sources();
            sources.keySet().removeIf(name -> !name.matches("(core|int8|stream|ports/" + chip.id() + ")/.*"));
            String hash = Hashes.of((sources + Arrays.toString(extra) + System.getProperty("os.arch"))
                    .getBytes(StandardCharsets.UTF_8));
            Path name = Path.of(chip.id() + "-" + hash.substring(0, 16), "firmware");
            Path program = Bundled.folder("firmware")
                    .map(folder -> folder.resolve(name))
                    .filter(Files::isExecutable)
                    .orElse(cache.toAbsolutePath().resolve(name));
            if (!Files.isExecutable(program)) {
                compile(chip, sources, program, hash.substring(0, 16), extra);
            }
            return program;
        } catch (IOException e) {
            throw new BadInputException(cache, e);
        }
    }

    private static void compile(
            EmulatedChip chip, SortedMap<String, String> sources, Path program, String build, String... extra)
            throws IOException {
        Path draft =
                program.resolveSibling("firmware-" + ProcessHandle.current().pid());
        List<String> command = Stream.of(
                        chip.compile(),
                        sources.keySet().stream().filter(name -> name.endsWith(".c")),
                        Arrays.stream(extra),
                        Stream.of("-DBUILD=\"" + build + "\"", "-lm", "-o", draft.toString()))
                .flatMap(part -> part)
                .toList();
        sources.forEach((name, text) -> WholeFile.replace(program.resolveSibling(name), text));
        Process compiler = new ProcessBuilder(command)
                .directory(requireNonNull(program.getParent()).toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (compiler.onExit().join().exitValue() != 0) {
            throw new BadInputException(
                    command.get(0) + " could not compile the emulated board; is its C library installed?\n"
                            + said.lines().limit(12).collect(Collectors.joining("\n")));
        }
        Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns the firmware's sources by their paths. */
    public static synchronized SortedMap<String, String> sources() {
        URI folder = URI.create(
                requireNonNull(Firmware.class.getResource("firmware")).toString());
        try (FileSystem jar = folder.getScheme().equals("jar") ? FileSystems.newFileSystem(folder, Map.of()) : null) {
            Path root = jar == null ? Path.of(folder) : jar.provider().getPath(folder);
            SortedMap<String, String> sources = new TreeMap<>();
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.put(root.relativize(file).toString().replace('\\', '/'), Files.readString(file));
                }
            }
            return sources;
        } catch (IOException e) {
            throw new BadInputException(Path.of("firmware"), e);
        }
    }
}
