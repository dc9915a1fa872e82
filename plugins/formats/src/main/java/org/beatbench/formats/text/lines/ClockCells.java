package org.beatbench.formats.text.lines;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.record.Dates;

/** Reads a time on a clock, with any date before or after it, as seconds. */
public final class ClockCells {
    private static final String DATE = "\\d{1,4}[-/. ](?:\\d\\d?|\\p{Alpha}{3})[-/. ]\\d{1,4}";
    private static final Pattern CLOCK = Pattern.compile("\\[?(?:0 days )?(?:(" + DATE + ")(?:[T_]|,? +))?"
            + "(?:(\\d{1,4}):)?(\\d\\d?):(\\d\\d)(?:[.,:](\\d{1,9}))?(?: ?([AaPp])\\.?[Mm]\\.?)?"
            + "(?: ?(?:Z|UTC|GMT|([-+]\\d\\d):?\\d\\d))?(?: (" + DATE + "))?]?");
    private static final Pattern DATE_ALONE = Pattern.compile("\\[?" + DATE + "]?");

    /** The date that was read last, with its day. Nearly every row of a table has that of the row before. */
    private static volatile Map.Entry<String, Double> latest = Map.entry("", 0.0);

    private ClockCells() {}

    public static boolean isDate(String cell) {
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
        return (date == null ? 0 : 86_400 * day(date))
                + 3600.0 * (hours - Integer.parseInt(Objects.toString(parts.group(7), "0")))
                + 60.0 * Integer.parseInt(parts.group(3))
                + Double.parseDouble(parts.group(4) + "." + Objects.toString(parts.group(5), "0"));
    }

    /**
     * Returns a date as days since 1970, or NaN. The day comes before the month unless it cannot. Only differences of times are
     * used, so a wrong order matters only at midnight.
     */
    private static double day(String date) {
        Map.Entry<String, Double> known = latest;
        if (!known.getKey().equals(date)) {
            known = Map.entry(
                    date,
                    Dates.parse(
                                    date,
                                    "uuuu-M-d",
                                    "d-M-[uuuu][uu]",
                                    "M-d-[uuuu][uu]",
                                    "uu-M-d",
                                    "d-MMM-[uuuu][uu]",
                                    "uuuu-MMM-d")
                            .map(day -> (double) day.toEpochDay())
                            .orElse(Double.NaN));
            latest = known;
        }
        return known.getValue();
    }
}
