package org.beatbench.signal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as plain text, whatever the locale. */
public final class Decimal {
    private Decimal() {}

    /** Returns the shortest text that reads back as the same number, without an exponent. */
    public static String exact(double value) {
        return value == (int) value
                ? Integer.toString((int) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String exactFloat(float value) {
        String text = Float.toString(value);
        return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7 && value != (int) value
                ? text
                : new BigDecimal(text).stripTrailingZeros().toPlainString();
    }

    /** Formats a value with {@code places} decimals, or as a dash if it is not finite. */
    public static String fixed(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString()
                : "-";
    }

    /** Formats a value with at most three significant digits, or as a dash if it is not finite. */
    public static String significant(double value) {
        return Double.isFinite(value)
                ? exact(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue())
                : "-";
    }

    /** Formats a count with commas between its thousands. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Formats a count with its noun, whose plural must end in s, as in "1 beat" and "2,273 beats". */
    public static String counted(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
