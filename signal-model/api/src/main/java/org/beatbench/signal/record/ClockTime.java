package org.beatbench.signal.record;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.Decimal;

/** Time from the start of a record, as people read and type it. */
public final class ClockTime {
    private static final Pattern SAMPLE = Pattern.compile("[sS]\\s*(\\d{1,15})");
    private static final Pattern CLOCK =
            Pattern.compile("(?:(?:(\\d{1,6}):)?(\\d{1,6}):)?(\\d{1,9}(?:[.,]\\d*)?)\\s*s?");

    private ClockTime() {}

    /** Formats a time as {@code m:ss}, or {@code h:mm:ss} from one hour on, with {@code places} decimals. */
    public static String format(double seconds, int places) {
        long unit = Math.round(Math.pow(10, places));
        long ticks = Math.round(Math.abs(seconds) * unit);
        long whole = ticks / unit;
        // Every row of a list and every label of the paper comes here, and String.format is slow.
        String clock = (whole >= 3600 ? whole / 3600 + ":" + twoDigits(whole / 60 % 60) : Long.toString(whole / 60))
                + ":" + twoDigits(whole % 60);
        String decimals =
                places == 0 ? "" : "." + Long.toString(unit + ticks % unit).substring(1);
        return (seconds < 0 && ticks > 0 ? "-" : "") + clock + decimals;
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    /**
     * Parses {@code 95.5}, {@code 1:35.5}, {@code 0:01:35} or a sample number such as {@code s34380} into seconds;
     * empty for any other text.
     */
    public static OptionalDouble parse(String text, double rateHz) {
        Matcher sample = SAMPLE.matcher(text.strip());
        if (sample.matches()) {
            return OptionalDouble.of(Long.parseLong(sample.group(1)) / rateHz);
        }
        Matcher clock = CLOCK.matcher(text.strip());
        if (!clock.matches()) {
            return OptionalDouble.empty();
        }
        double seconds = 0;
        for (int part = 1; part <= 3; part++) {
            String digits = clock.group(part);
            seconds = seconds * 60 + (digits == null ? 0 : Double.parseDouble(digits.replace(',', '.')));
        }
        return OptionalDouble.of(seconds);
    }

    /** Formats a length of time in the units that suit it: 2.4 s, 3 min 05 s, 1 h 20 min. */
    public static String length(double seconds) {
        long whole = Math.round(seconds);
        return whole < 60
                ? Decimal.fixed(seconds, seconds < 10 ? 1 : 0) + " s"
                : whole < 3600
                        ? String.format(Locale.ROOT, "%d min %02d s", whole / 60, whole % 60)
                        : String.format(Locale.ROOT, "%d h %02d min", whole / 3600, whole / 60 % 60);
    }
}
