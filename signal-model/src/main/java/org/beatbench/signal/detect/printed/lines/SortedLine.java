package org.beatbench.signal.detect.printed.lines;

import java.util.regex.Pattern;
import org.beatbench.signal.record.text.Cells;

/** A printed line with the roles of its fields. */
record SortedLine(PrintedLine line, Roles roles) {
    /** What the line has in common with others that differ only in their numbers and their label. */
    String form() {
        return PrintedLine.formOf(
                        Double.isNaN(Cells.number(roles.label()))
                                ? line.text()
                                        .replaceFirst("(?<!\\p{L})" + Pattern.quote(roles.label()) + "(?!\\p{L})", "")
                                : line.text())
                .replaceAll("\\s+", "");
    }
}
