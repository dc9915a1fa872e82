package org.beatbench.signal.record;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a record's times are shown and typed: as the time of day if it has a start time, and else as the time since its
 * start.
 *
 * @param offset the seconds from midnight to the start. Files that know no start often say midnight, so that counts as
 *     none.
 */
public record RecordClock(double offset) {
    public static final RecordClock ELAPSED = new RecordClock(0);
    private static final int DAY = 86_400;
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d*)?))?(?:\\s*\\+(\\d{1,3})\\s*d)?");

    public static RecordClock of(EcgRecord record) {
        return new RecordClock(
                record.start().time().map(time -> time.toNanoOfDay() / 1e9).orElse(0.0));
    }

    public boolean isTimeOfDay() {
        return offset > 0;
    }

    /**
     * Formats a time since the start. A time of day on a later date is followed by the calendar days since the first.
     */
    public String format(double seconds, int places) {
        long days = ticks(seconds, places) / (DAY * unit(places));
        return brief(seconds, places) + (isTimeOfDay() && days > 0 ? " +" + days + "d" : "");
    }

    /** Returns the time since the first day's midnight, in units of the last decimal place. */
    private long ticks(double seconds, int places) {
        return Math.round((offset + seconds) * unit(places));
    }

    private static long unit(int places) {
        return Math.round(Math.pow(10, places));
    }

    /** As {@link #format}, but without the days, for an axis. */
    public String brief(double seconds, int places) {
        if (!isTimeOfDay()) {
            return ClockTime.format(seconds, places);
        }
        long unit = unit(places);
        long ticks = Math.floorMod(ticks(seconds, places), DAY * unit);
        long whole = ticks / unit;
        return String.format(Locale.ROOT, "%02d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60)
                + (places == 0 ? "" : "." + Long.toString(unit + ticks % unit).substring(1));
    }

    /**
     * Parses a typed time into seconds since the start. If this clock shows the time of day, a leading plus sign marks
     * a time since the start, and a time of day without its days is the first such time in the record.
     */
    public OptionalDouble parse(String text, double rateHz) {
        String typed = text.strip();
        if (!isTimeOfDay() || !typed.contains(":") || typed.startsWith("+")) {
            return ClockTime.parse(typed.replaceFirst("^\\+", ""), rateHz);
        }
        Matcher time = TIME_OF_DAY.matcher(typed);
        if (!time.matches()) {
            return OptionalDouble.empty();
        }
        double since = 3600.0 * Integer.parseInt(time.group(1))
                + 60.0 * Integer.parseInt(time.group(2))
                + Double.parseDouble(Objects.toString(time.group(3), "0").replace(',', '.'))
                - offset;
        int days = time.group(4) != null ? Integer.parseInt(time.group(4)) : since <= -1 ? 1 : 0;
        return OptionalDouble.of(Math.max(0, since + (double) DAY * days));
    }
}
