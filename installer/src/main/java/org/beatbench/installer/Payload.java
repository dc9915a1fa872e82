package org.beatbench.installer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Fault;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/** What goes into the image beside the runtime: jars, samples, the emulated board and the notices. */
final class Payload {
    private static final String NOTICES = "THIRD-PARTY.md";

    private Payload() {}

    static Path gather(Path jars, Path folder, Platform platform) throws IOException {
        Files.createDirectories(folder);
        byte[] notices = resource(Payload.class, NOTICES);
        Files.write(folder.resolve(NOTICES), notices);
        try (Stream<Path> files = Files.list(jars)) {
            for (Path jar : files.toList()) {
                requireNotice(jar, new String(notices, StandardCharsets.UTF_8));
                Files.copy(jar, folder.resolve(jar.getFileName()));
            }
        }
        SampleRecords.write(folder.resolve("samples"), SampleRecords.DEFAULT_SEED);
        if (platform != Platform.WINDOWS) {
            buildBoards(EmulatedChip.HOST, folder.resolve("firmware"));
            try {
                buildBoards(EmulatedChip.RV32, folder.resolve("firmware"));
            } catch (BadInputException e) {
                System.err.println("warning: the emulated rv32 board is left out: " + e.getMessage());
            }
        }
        if (platform == Platform.LINUX) {
            for (String name : List.of("archive.sh", "run.sh")) {
                script(name, folder.resolve(name));
            }
        }
        return folder;
    }

    private static void buildBoards(EmulatedChip chip, Path folder) {
        Firmware.build(chip, folder);
        for (Fault fault : Fault.values()) {
            Firmware.build(chip, folder, fault.option());
        }
    }

    /** Keeps a new library, or PyTorch, from being shipped unnoticed. */
    static void requireNotice(Path jar, String notices) throws IOException {
        String name = String.valueOf(jar.getFileName());
        try (JarFile file = new JarFile(jar.toFile())) {
            if (file.getEntry("META-INF/maven/org.beatbench/") == null
                    && Pattern.compile("`([\\w.-]+[-.])`")
                            .matcher(notices)
                            .results()
                            .noneMatch(prefix -> name.startsWith(prefix.group(1)))) {
                throw new BadInputException(jar, "has no row in " + NOTICES);
            }
        }
    }

    static byte[] resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }

    static void script(String name, Path file) throws IOException {
        WholeFile.replace(file, resource(Payload.class, name));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    // Windows refuses to delete the runtime's read-only files.
                    if (!Files.isSymbolicLink(file)) {
                        file.toFile().setWritable(true);
                    }
                    Files.delete(file);
                }
            }
        }
    }
}
