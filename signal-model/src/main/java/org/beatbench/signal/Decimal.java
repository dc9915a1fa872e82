package org.beatbench.signal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as plain text, whatever the locale. */
public final class Decimal {
    private Decimal() {}

    /** The shortest text that reads back as the same number, without an exponent. */
    public static String exact(double value) {
        return value == (int) value
                ? Integer.toString((int) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String exactFloat(float value) {
        return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
    }

    /** Rounded to {@code places}; a dash where the value is undefined. */
    public static String fixed(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString()
                : "-";
    }

    /** Rounded to three significant digits. */
    public static String significant(double value) {
        return Double.isFinite(value)
                ? exact(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue())
                : "-";
    }

    /** A count with its thousands grouped. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
