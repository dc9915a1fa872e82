package org.beatbench.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Numbers by row and column, from text or from arrays. A missing one is NaN. */
public interface NumberTable {
    Path file();

    long rows();

    List<Column> columns();

    /** Reads a column's rows from {@code from} up to {@code to}, which must exist. */
    double[] read(int column, long from, long to);

    /** Returns what the file says apart from its numbers, such as its rate. */
    Stated stated();

    List<String> warnings();

    /** Says where a user finds this row, such as "line 12". */
    default String placeOf(long row) {
        return "row " + (row + 1);
    }

    /**
     * Describes the first line that was skipped as no number and has rows after it, with its place. A signal can do
     * without such a line, but RR intervals cannot.
     */
    default Optional<String> firstOddLine() {
        return Optional.empty();
    }
}
