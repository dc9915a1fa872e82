package org.beatbench.signal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits lines into cells, and reads those as numbers. A space as separator stands for any run of spaces and tabs. */
public record Cells(char separator) {
    private static final Set<String> MISSING = Set.of("", "-", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");
    private static final Pattern CLOCK = Pattern.compile(
            "\\[?(?:(\\d{4}-\\d\\d-\\d\\d)[T ])?(?:(\\d{1,4}):)?(\\d\\d?):(\\d\\d(?:[.,]\\d{1,9})?)(?:Z|[-+]\\d\\d:?\\d\\d)?]?");

    /** Without quotes, and without the empty cells at its end. */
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
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** With a point or a comma as decimal mark; the time on a clock gives seconds. NaN if it is neither. */
    public static double number(String cell) {
        boolean plain = !cell.isEmpty() && cell.length() < 64;
        for (int i = 0; i < cell.length() && plain; i++) {
            plain = "0123456789.,-+eE".indexOf(cell.charAt(i)) >= 0;
        }
        try {
            double value = plain ? Double.parseDouble(cell.replace(',', '.')) : clock(cell);
            return Math.abs(value) < 1e30 ? value : Double.NaN;
        } catch (NumberFormatException | DateTimeException e) {
            return Double.NaN;
        }
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    private static double clock(String cell) {
        Matcher parts = CLOCK.matcher(cell);
        return !parts.matches()
                ? Double.NaN
                : (parts.group(1) == null
                                ? 0
                                : 86_400.0 * LocalDate.parse(parts.group(1)).toEpochDay())
                        + 3600.0 * Integer.parseInt(Objects.toString(parts.group(2), "0"))
                        + 60.0 * Integer.parseInt(parts.group(3))
                        + Double.parseDouble(parts.group(4).replace(',', '.'));
    }
}
