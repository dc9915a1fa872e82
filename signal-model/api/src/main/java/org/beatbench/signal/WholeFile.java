package org.beatbench.signal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Reads small files under a size limit, and replaces files so that a crash leaves the old or the new one whole. */
public final class WholeFile {
    private WholeFile() {}

    /**
     * Reads a file, and fails if it is empty or over the limit. {@code kind} names the sort of file in messages, with
     * its article: "a header".
     */
    public static byte[] read(Path file, String kind, int limitMegabytes) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new BadInputException(file, "is a folder or a device, not " + kind);
            }
            if (Files.size(file) > (long) limitMegabytes << 20) {
                throw new BadInputException(file, "is over the limit of " + limitMegabytes + " MB for " + kind);
            }
            byte[] bytes = Files.readAllBytes(file);
            if (bytes.length == 0) {
                throw new BadInputException(file, "the file is empty");
            }
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    public static void replace(Path file, String text) {
        replace(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void replace(Path file, byte[] bytes) {
        replace(file, out -> out.write(bytes));
    }

    /** Writes what a file is to hold. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void replace(Path file, Content content) {
        createFolderOf(file);
        Path draft = Drafts.of(file);
        try {
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                    content.writeTo(out);
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    public static void createFolderOf(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new BadInputException(requireNonNull(folder), e);
        }
    }
}
