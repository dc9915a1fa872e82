package org.beatbench.signal.record;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.Sorted;

/**
 * How a record's times are shown and typed: as the time of day if it has a start time, and else as the time since its
 * start.
 *
 * @param offset the seconds from midnight to the start. Files that know no start often say midnight, so that counts as
 *     none.
 * @param date that of the start, if it is known and the clock shows the time of day
 */
public record RecordClock(double offset, Optional<LocalDate> date) {
    public static final RecordClock ELAPSED = new RecordClock(0);
    public static final int DAY = 86_400;
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d*)?))?(?:\\s*\\+(\\d{1,3})\\s*d)?");

    /** A record that is longer than this is shown by days. */
    private static final double SEVERAL_DAYS = 1.5 * DAY;

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    /** A day of the clock as far as the record has it, in seconds since the start. */
    public record Day(double from, double to, String title) {}

    public RecordClock(double offset) {
        this(offset, Optional.empty());
    }

    public static RecordClock of(EcgRecord record) {
        return new RecordClock(
                record.start().time().map(time -> time.toNanoOfDay() / 1e9).orElse(0.0),
                record.start().time().flatMap(known -> record.start().date()));
    }

    /** Returns the days of a record of this many seconds. One of up to 36 hours is a single part. */
    public List<Day> days(double seconds) {
        return seconds <= SEVERAL_DAYS
                ? List.of(new Day(0, seconds, ""))
                : IntStream.range(0, (int) Math.ceil((offset + seconds) / DAY))
                        .mapToObj(day -> new Day(
                                Math.max(0, (double) day * DAY - offset),
                                Math.min(seconds, (day + 1.0) * DAY - offset),
                                dayTitle(day)))
                        .toList();
    }

    /** Returns the one of a record's {@link #days} in which a time lies. */
    public Day dayAt(double time, double seconds) {
        List<Day> days = days(seconds);
        return days.get(Sorted.firstWhere(days.size() - 1, day -> days.get(day).to > time));
    }

    /** Names a day as times do, by the days since the first, and by its date. */
    private String dayTitle(long day) {
        return (date.map(first -> DATE.format(first.plusDays(day))).orElse(day == 0 ? "Start" : "")
                        + (day == 0 ? "" : " +" + day + "d"))
                .strip();
    }

    /**
     * Returns the label of a tick on an axis whose ticks are {@code step} seconds apart. Among hours, midnight names
     * its day.
     */
    public String tick(double seconds, double step) {
        long whole = ticks(seconds, 0);
        if (step >= 3600 && whole > 0 && whole % DAY == 0 && (isTimeOfDay() || step >= DAY / 2.0)) {
            return dayTitle(whole / DAY);
        }
        return brief(seconds, (int) Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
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

    /** As {@link #format}, but without the days. */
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
