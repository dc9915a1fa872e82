package org.beatbench.formats.printed.lines;

import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.Cells;

/** A printed line with the roles of its fields. */
record SortedLine(PrintedLine line, Roles roles) {
    /** Returns the line without its numbers, label and spaces, so that lines of the same layout are equal. */
    String form() {
        return PrintedLine.formOf(
                        Double.isNaN(Cells.number(roles.label()))
                                ? line.text()
                                        .replaceFirst("(?<!\\p{L})" + Pattern.quote(roles.label()) + "(?!\\p{L})", "")
                                : line.text())
                .replaceAll("\\s+", "");
    }
}
