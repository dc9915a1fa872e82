package org.beatbench.formats.text.lines;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the cells of a table as numbers. */
public final class Cells {
    private static final Set<String> MISSING = Set.of("", "-", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)!+|nan|ovf|-?inf");
    static final Pattern SHEET_ERROR = Pattern.compile("#N/A|#NV|#[\\p{Lu}/0¡¿]+[!?]|#{3,}$|Err:\\d+");
    private static final int EXACT_DIGITS = 15;

    private Cells() {}

    public static boolean isSheetError(String cell) {
        return SHEET_ERROR.matcher(cell).matches();
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || isNoValue(cell);
    }

    /** Whether it is what sketches print for a sample without a value. */
    public static boolean isNoValue(String text) {
        return NO_VALUE.matcher(text).matches();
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

    public static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /**
     * Puts quotes in place of the brackets around a list. A list that was cut short is closed before its last number.
     */
    public static String listsQuoted(String line) {
        String text = line.contains("\"[") ? line : line.replace('[', '"').replace(']', '"');
        return text.chars().filter(letter -> letter == '"').count() % 2 == 0
                ? text
                : text.replaceFirst(",?[^,\"]*$", "\"");
    }
}
