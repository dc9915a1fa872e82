package org.beatbench.signal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file that gets the stack trace of each unexpected failure. There is one for the whole process. */
public final class FailureLog {
    /** A longer log is renamed with the ending .old, so a failure that repeats cannot fill the disk. */
    static final long LONGEST_BYTES = 1 << 20;

    private static @Nullable Path file;

    private FailureLog() {}

    /** Chooses the file. It is made when the first failure comes. */
    public static synchronized void writeTo(Path chosen) {
        file = chosen.toAbsolutePath();
    }

    /** Appends a failure and returns the file, or nothing if no file was chosen or it cannot be written. */
    static synchronized Optional<Path> append(Throwable failure) {
        if (file == null) {
            return Optional.empty();
        }
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            if (Files.exists(file) && Files.size(file) > LONGEST_BYTES) {
                Files.move(file, Path.of(file + ".old"), StandardCopyOption.REPLACE_EXISTING);
            }
            Files.write(
                    file,
                    entry(failure).getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            return Optional.of(file);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String entry(Throwable failure) {
        StringWriter text = new StringWriter();
        PrintWriter lines = new PrintWriter(text);
        lines.printf(
                "%s Beatbench %s, Java %s, %s %s%n",
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                Objects.toString(FailureLog.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"));
        failure.printStackTrace(lines);
        lines.println();
        return text.toString();
    }
}
