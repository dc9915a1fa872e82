package org.beatbench.signal.record.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.beatbench.signal.record.text.serial.OtherLines;

/** Splits lines into cells, and reads those as numbers. A space as separator stands for any run of spaces and tabs. */
public record Cells(char separator) {
    private static final Set<String> MISSING = Set.of("", "-", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");

    /** Returns a line's cells without their quotes, and without the empty cells at its end. */
    public List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        char quote = 0;
        for (int at = 0; at <= line.length(); at++) {
            char letter = at < line.length() ? line.charAt(at) : separator;
            if (quote != 0 && at < line.length()) {
                quote = letter == quote ? 0 : quote;
                cell.append(quote == 0 ? "" : letter);
            } else if (letter == separator || (separator == ' ' && letter == '\t')) {
                if (separator != ' ' || !cell.isEmpty()) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
            } else if ((letter == '"' || letter == '\'')
                    && cell.toString().isBlank()
                    && line.indexOf(letter, at + 1) > 0) {
                quote = letter;
            } else {
                cell.append(letter);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || OtherLines.isNoValue(cell);
    }

    /**
     * Parses a number with a point or a comma as decimal mark, or a time on a clock as seconds; NaN if it is neither.
     */
    public static double number(String cell) {
        boolean plain = !cell.isEmpty() && cell.length() < 64;
        for (int i = 0; i < cell.length() && plain; i++) {
            plain = "0123456789.,-+eE".indexOf(cell.charAt(i)) >= 0;
        }
        try {
            double value = plain ? Double.parseDouble(cell.replace(',', '.')) : ClockCells.seconds(cell);
            return Math.abs(value) < 1e30 ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }
}
