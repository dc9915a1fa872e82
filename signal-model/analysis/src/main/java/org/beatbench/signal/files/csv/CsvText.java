package org.beatbench.signal.files.csv;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes rows of CSV. */
public final class CsvText {
    public static final List<String> ENDINGS = List.of("csv", "txt");

    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    /** Matches text that a spreadsheet would take for a formula, or that begins with the guarding apostrophe. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("(?s)(\\s*[=+\\-@]|['\\t\\r]).*");

    private CsvText() {}

    /** Formats cells as one line of CSV, including the line end. */
    public static String row(List<?> cells) {
        return FORMAT.format(cells.toArray()) + "\n";
    }

    /** Returns the text with a byte-order mark, without which Excel takes it for a legacy code page. */
    public static byte[] bytes(String text) {
        return ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
    }

    /** Undoes {@link #guarded}. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && NEEDS_GUARD.matcher(cell.substring(1)).matches() ? cell.substring(1) : cell;
    }

    /** Returns free text with an apostrophe in front if a spreadsheet would otherwise run it as a formula. */
    public static String guarded(String text) {
        return NEEDS_GUARD.matcher(text).matches() ? "'" + text : text;
    }
}
