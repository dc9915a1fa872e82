package org.beatbench.formats.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time on a clock, with any date before or after it, as seconds. */
final class ClockCells {
    private static final String DATE = "\\d{1,4}[-/. ](?:\\d\\d?|\\p{Alpha}{3})[-/. ]\\d{1,4}";
    private static final Pattern CLOCK = Pattern.compile("\\[?(?:0 days )?(?:(" + DATE + ")(?:[T_]|,? +))?"
            + "(?:(\\d{1,4}):)?(\\d\\d?):(\\d\\d)(?:[.,:](\\d{1,9}))?(?: ?([AaPp])\\.?[Mm]\\.?)?"
            + "(?: ?(?:Z|UTC|GMT|([-+]\\d\\d):?\\d\\d))?(?: (" + DATE + "))?]?");
    private static final Pattern DATE_ALONE = Pattern.compile("\\[?" + DATE + "]?");
    private static final Pattern BETWEEN = Pattern.compile("[-/. ]");
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";

    private ClockCells() {}

    static boolean isDate(String cell) {
        return DATE_ALONE.matcher(cell).matches();
    }

    /** Returns the seconds of a time on a clock; NaN for any other text. */
    static double seconds(String cell) {
        Matcher parts = cell.indexOf(':') < 0 ? null : CLOCK.matcher(cell);
        if (parts == null || !parts.matches()) {
            return Double.NaN;
        }
        int hours = Integer.parseInt(Objects.toString(parts.group(2), "0"));
        if (parts.group(6) != null) {
            hours = hours % 12 + (parts.group(6).equalsIgnoreCase("p") ? 12 : 0);
        }
        String date = parts.group(1) != null ? parts.group(1) : parts.group(8);
        try {
            return (date == null ? 0 : 86_400.0 * (double) day(date))
                    + 3600.0 * (hours - Integer.parseInt(Objects.toString(parts.group(7), "0")))
                    + 60.0 * Integer.parseInt(parts.group(3))
                    + Double.parseDouble(parts.group(4) + "." + Objects.toString(parts.group(5), "0"));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /**
     * Returns a date as days since 1970. The day comes before the month unless it cannot. Only differences of times are
     * used, so a wrong order matters only at midnight.
     */
    private static long day(String date) {
        int[] parts = BETWEEN.splitAsStream(date)
                .mapToInt(part -> Character.isDigit(part.charAt(0))
                        ? Integer.parseInt(part)
                        : (MONTHS.indexOf(part.toLowerCase(Locale.ROOT)) + 4) / 4)
                .toArray();
        if (parts[0] > 31) {
            return LocalDate.of(parts[0], parts[1], parts[2]).toEpochDay();
        }
        int year = parts[2] < 100 ? 2000 + parts[2] : parts[2];
        return (parts[1] > 12 ? LocalDate.of(year, parts[0], parts[1]) : LocalDate.of(year, parts[1], parts[0]))
                .toEpochDay();
    }
}
