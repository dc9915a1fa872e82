package org.beatbench.signal.files.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/** Writes rows of CSV. */
public final class CsvText {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    /** Matches text that a spreadsheet would take for a formula, or that begins with the guarding apostrophe. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("(?s)(\\s*[=+\\-@]|['\\t\\r]).*");

    private CsvText() {}

    /** Formats cells as one line of CSV, including the line end. */
    public static String row(List<?> cells) {
        return FORMAT.format(cells.toArray()) + "\n";
    }

    /** Writes the text with a byte-order mark, without which Excel takes it for a legacy code page. */
    public static void write(Path file, String text) {
        if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(csv|txt)") && Files.exists(file)) {
            throw new BadInputException(file, "is not a .csv file, so it is not written over");
        }
        WholeFile.replace(file, "\uFEFF" + text);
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
