package org.beatbench.signal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** A failure that the user can act on. The message names the file and the cause, and is shown as it is. */
public class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public BadInputException(Path file, String cause, Throwable source) {
        super(file + ": " + cause, source);
    }

    public BadInputException(Path file, IOException source) {
        this(file, describe(source), source);
    }

    /** Returns one line for the user about any failure. An unexpected one is also written to the {@link FailureLog}. */
    public static String messageOf(Throwable failure) {
        if (failure instanceof BadInputException || failure instanceof SettingException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return messageOf(failure.getCause());
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; allow more, for example with BEATBENCH_OPTS=-Xmx4g";
        }
        return "internal error (" + failure + "); "
                + FailureLog.append(failure)
                        .map(log -> "the details are in " + log)
                        .orElse("BEATBENCH_DEBUG=1 prints the details");
    }

    /** Returns a user's text in quotes for a message, cut short if it is long. */
    public static String quoted(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "…" : text).replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** Returns the cause of a failure to read or write, in a few words. */
    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof FileSystemException refused && isHeld(refused)) {
            return "is open in another program, such as a spreadsheet; close it there and try again";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way of a folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "cannot be read or written" : reason.toLowerCase(Locale.ROOT);
    }

    /** Tells whether Windows refused a file that the user may write, which it does while a program has it open. */
    private static boolean isHeld(FileSystemException failure) {
        return Os.WINDOWS.isCurrent()
                && !(failure instanceof FileAlreadyExistsException)
                && Stream.of(failure.getOtherFile(), failure.getFile())
                        .filter(Objects::nonNull)
                        .map(Path::of)
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .filter(Files::isWritable)
                        .isPresent();
    }
}
