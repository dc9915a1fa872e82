package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.List;

/** A file format. Implementations are found through {@link java.util.ServiceLoader}. */
public interface RecordReader {
    /** Returns the endings of the files that open a record of this format, in lower case and without the dot. */
    List<String> extensions();

    /**
     * Whether a file with one of these endings is surely a record. If not, such files count as a folder's records only
     * when it has no others.
     */
    default boolean isSureOfItsFiles() {
        return true;
    }

    /** Whether every file of the format begins with a mark that {@link #recognises} knows. */
    default boolean hasMark() {
        return false;
    }

    /** Whether a file's first bytes show that it is of this format, whatever its ending. */
    default boolean recognises(FileStart start) {
        return false;
    }

    /** Whether files of this format may leave the rate or the unit to {@link ReadOptions}. */
    default boolean takesOptions() {
        return false;
    }

    /**
     * Returns a few lines on what a file holds, to help a user choose options. Only a reader that takes options needs
     * it.
     */
    default String outline(Path file) {
        return "";
    }

    /**
     * Opens a file as a record. If it cannot, it throws a {@code BadInputException} that names the file and says why.
     */
    EcgRecord open(Path file, ReadOptions options);
}
