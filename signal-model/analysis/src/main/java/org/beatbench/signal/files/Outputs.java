package org.beatbench.signal.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/**
 * Writes results so that nobody's work is lost. A file that the job reads, or one of another kind, is never replaced. A
 * file of the same kind is replaced, and a copy is kept unless it is just as Beatbench left it.
 *
 * @param ledger the folder that holds a checksum of each file that was written
 * @param inputs the files that the job reads
 * @param warn is told where a copy was kept
 */
public record Outputs(Path ledger, List<Path> inputs, Consumer<String> warn) {
    /** Returns the outputs of a job that reads these files. */
    public Outputs reading(List<Path> files) {
        return new Outputs(ledger, files, warn);
    }

    /** Fails unless the files may be replaced. A job calls it before its work, so that it does not work in vain. */
    public Claim claim(Predicate<Path> ofThisKind, Path... files) {
        for (Path file : files) {
            requireUnread(file, inputs);
            requireReplaceable(file, ofThisKind);
            requireClosed(file);
        }
        return new Claim(this, List.of(files));
    }

    /** Fails if another program keeps others from writing the file, as a spreadsheet does on Windows. */
    private static void requireClosed(Path file) {
        try {
            if (Files.isWritable(file)) {
                FileChannel.open(file, StandardOpenOption.WRITE).close();
            }
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    /** Fails if the file is one of the inputs, by whatever name or link. */
    public static void requireUnread(Path file, List<Path> inputs) {
        if (inputs.stream().anyMatch(input -> isSame(file, input))) {
            throw new BadInputException(
                    file, "is being read, and so is never written over; choose another name or folder");
        }
    }

    /** Whether two paths lead to one existing file. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }

    /** Fails if the file is there and is not of this kind. An empty file may always be replaced. */
    public static void requireReplaceable(Path file, Predicate<Path> ofThisKind) {
        if (Files.exists(file)
                && !(Files.isRegularFile(file) && (file.toFile().length() == 0 || ofThisKind.test(file)))) {
            throw new BadInputException(
                    file,
                    "is in the way, and is left as it is because Beatbench did not write it so; write to another place, or move the file");
        }
    }

    /** Renames a file by adding the first free number, as in {@code 208.log.1}, and returns its new path. */
    public static Path setAside(Path file) {
        try {
            return Files.move(file, numbered(file));
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    private static Path numbered(Path file) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling(file.getFileName() + "." + number))
                .filter(name -> !Files.exists(name, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    /** Whether the file still holds what Beatbench last put there. */
    public boolean wrote(Path file) {
        try {
            Path entry = entryOf(file);
            return Files.exists(entry) && Files.readString(entry).equals(checksum(Files.newInputStream(file)));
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

    /** The right to replace some files. */
    public static final class Claim {
        private final Outputs outputs;
        private final List<Path> files;

        private Claim(Outputs outputs, List<Path> files) {
            this.outputs = outputs;
            this.files = files;
        }

        /** Writes the one file that was claimed. */
        public void write(byte[] bytes) {
            write(() -> WholeFile.replace(files.get(0), bytes));
        }

        /** Runs code that replaces the files. */
        public void write(Runnable writer) {
            Map<Path, Path> copies = new LinkedHashMap<>();
            try {
                files.stream()
                        .filter(file -> file.toFile().length() > 0 && !outputs.wrote(file))
                        .forEach(file -> copies.put(file, copyOf(file)));
                writer.run();
                files.forEach(outputs::remember);
            } finally {
                copies.forEach(outputs::keepIfReplaced);
            }
        }
    }

    private static Path copyOf(Path file) {
        Path copy = numbered(file);
        WholeFile.replace(copy, out -> Files.copy(file, out));
        return copy;
    }

    private void keepIfReplaced(Path file, Path copy) {
        try {
            if (Files.mismatch(file, copy) < 0) {
                Files.delete(copy);
            } else {
                warn.accept(file + ": the file that was there may hold somebody's changes, so it is kept as "
                        + copy.getFileName());
            }
        } catch (IOException e) {
            throw new BadInputException(copy, e);
        }
    }

    private void remember(Path file) {
        try {
            Files.createDirectories(ledger);
            Files.writeString(entryOf(file), checksum(Files.newInputStream(file)));
        } catch (IOException e) {
            // A read-only data folder is no reason to fail. The file then counts as one that somebody has changed.
        }
    }

    private Path entryOf(Path file) throws IOException {
        return ledger.resolve(
                checksum(new ByteArrayInputStream(file.toRealPath().toString().getBytes(StandardCharsets.UTF_8))));
    }

    private static String checksum(InputStream bytes) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(bytes, new CRC32C())) {
            long length = in.transferTo(OutputStream.nullOutputStream());
            return Long.toHexString(in.getChecksum().getValue()) + "-" + length;
        }
    }
}
