package org.beatbench.signal.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/**
 * Writes result files, and never in the place of a file that Beatbench did not write. A WFDB annotation file does not
 * say who wrote it, so a checksum of each is kept in the folder {@code ledger}.
 */
public record Outputs(Path ledger) {
    /** Fails if the file is there and {@code ours} does not recognise it. An empty file may always be replaced. */
    public static void requireReplaceable(Path file, Predicate<Path> ours) {
        if (Files.exists(file) && !(Files.isRegularFile(file) && (file.toFile().length() == 0 || ours.test(file)))) {
            throw new BadInputException(
                    file,
                    "is in the way, and is left as it is because this command did not write it; write to another place, or move the file");
        }
    }

    /** Renames a file by adding the first free number, as in {@code 208.log.1}, and returns its new path. */
    public static Path setAside(Path file) {
        Path aside = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling(file.getFileName() + "." + number))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        try {
            return Files.move(file, aside);
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    /** Whether the file still holds what {@link #write} last put there. */
    public boolean wrote(Path file) {
        try {
            Path entry = entryOf(file);
            return Files.exists(entry) && Files.readString(entry).equals(checksum(Files.readAllBytes(file)));
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether the file holds just these bytes, so that writing them loses nothing. */
    public static boolean holds(Path file, byte[] bytes) {
        try {
            return Files.size(file) == bytes.length && Arrays.equals(Files.readAllBytes(file), bytes);
        } catch (IOException e) {
            return false;
        }
    }

    /** Writes a file that {@link #requireReplaceable} has allowed, and remembers it. */
    public void write(Path file, byte[] bytes) {
        WholeFile.replace(file, bytes);
        try {
            Files.createDirectories(ledger);
            Files.writeString(entryOf(file), checksum(bytes));
        } catch (IOException e) {
            // A read-only data folder is no reason to fail. The file then counts as one that Beatbench did not write.
        }
    }

    private Path entryOf(Path file) throws IOException {
        return ledger.resolve(checksum(file.toRealPath().toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static String checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return Long.toHexString(sum.getValue()) + "-" + bytes.length;
    }
}
