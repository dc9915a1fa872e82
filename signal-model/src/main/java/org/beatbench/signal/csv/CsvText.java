package org.beatbench.signal.csv;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes rows of CSV. */
public final class CsvText {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    /** What a spreadsheet takes for the start of a formula, and the apostrophe that guards against it. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("(?s)(\\s*[=+\\-@]|['\\t\\r]).*");

    private CsvText() {}

    /** One line, with its end. */
    public static String row(List<?> cells) {
        return FORMAT.format(cells.toArray()) + "\n";
    }

    /** Undoes {@link #guarded}. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && NEEDS_GUARD.matcher(cell.substring(1)).matches() ? cell.substring(1) : cell;
    }

    /** Free text, with an apostrophe in front if a spreadsheet would otherwise run it as a formula. */
    public static String guarded(String text) {
        return NEEDS_GUARD.matcher(text).matches() ? "'" + text : text;
    }
}
