package org.beatbench.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.beatbench.formats.text.serial.OtherLines;

/** Splits lines into cells, and reads those as numbers. A space as separator stands for any run of spaces and tabs. */
public record Cells(char separator) {
    private static final Set<String> MISSING = Set.of("", "-", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");
    private static final int EXACT_DIGITS = 15;

    /** Returns a line's cells without their quotes, and without the empty cells at its end. */
    public List<String> split(String line) {
        List<String> cells =
                separator != ' ' && line.indexOf('"') < 0 && line.indexOf('\'') < 0 ? unquoted(line) : quoted(line);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private List<String> unquoted(String line) {
        List<String> cells = new ArrayList<>();
        for (int from = 0, to; from < line.length(); from = to + 1) {
            to = line.indexOf(separator, from);
            to = to < 0 ? line.length() : to;
            cells.add(line.substring(from, to).strip());
        }
        return cells;
    }

    private List<String> quoted(String line) {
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
        return cells;
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || OtherLines.isNoValue(cell);
    }

    /**
     * Parses a number with a point or a comma as decimal mark, or a time on a clock as seconds; NaN if it is neither.
     */
    public static double number(String cell) {
        double quick = shortDecimal(cell);
        if (!Double.isNaN(quick)) {
            return quick;
        }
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

    /**
     * Reads the usual cell, of up to 15 digits with a sign and a decimal mark; NaN for any other. Both the digits and
     * the power of ten are then exact, so their quotient is what {@link Double#parseDouble} gives, in a fifth of the
     * time.
     */
    private static double shortDecimal(String cell) {
        int length = cell.length();
        int first = length > 0 && cell.charAt(0) == '-' ? 1 : 0;
        long digits = 0;
        long scale = 0;
        for (int at = first; at < length; at++) {
            char letter = cell.charAt(at);
            if (letter >= '0' && letter <= '9') {
                digits = 10 * digits + letter - '0';
                scale *= 10;
            } else if (scale == 0 && at > first && (letter == '.' || letter == ',')) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        return length == first || length - first > EXACT_DIGITS
                ? Double.NaN
                : (first == 0 ? 1.0 : -1.0) * digits / Math.max(1, scale);
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }
}
