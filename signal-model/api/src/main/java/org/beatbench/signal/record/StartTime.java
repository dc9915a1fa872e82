package org.beatbench.signal.record;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** When a record began, as far as its file says. */
public record StartTime(Optional<LocalDate> date, Optional<LocalTime> time) {
    public static final StartTime UNKNOWN = new StartTime(Optional.empty(), Optional.empty());

    private static final Pattern TIME =
            Pattern.compile("(?<![\\d:])(?:(\\d\\d?):)?(\\d\\d?):(\\d\\d?)(\\.\\d{1,9})?(?![\\d:])");
    private static final Pattern DATE =
            Pattern.compile("(?<![\\d:.])(\\d{1,4})[-/.](\\d\\d?|\\p{Alpha}{3})[-/.](\\d{1,4})(?![\\d:])");

    /**
     * Finds a date and a time in a text, in either order. As in WFDB, a day comes before its month and 31:25 is minutes
     * and seconds. An impossible date or time is left out.
     */
    public static StartTime parse(String text) {
        return new StartTime(
                DATE.matcher(text)
                        .results()
                        .findFirst()
                        .flatMap(found ->
                                Dates.parse(found.group(), "uuuu-M-d", "d-M-uuuu", "d-MMM-uuuu", "uuuu-MMM-d")),
                timeIn(text));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Optional<LocalTime> timeIn(String text) {
        try {
            return TIME.matcher(text)
                    .results()
                    .findFirst()
                    .map(found ->
                            LocalTime.of(number(found.group(1)), number(found.group(2)), number(found.group(3)), (int)
                                    Math.round(1e9 * Double.parseDouble(Objects.toString(found.group(4), "0")))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Returns the known parts in ISO 8601, with a space between them; "" if neither is known. */
    public String text() {
        return (date.map(LocalDate::toString).orElse("") + " "
                        + time.map(DateTimeFormatter.ISO_LOCAL_TIME::format).orElse(""))
                .strip();
    }
}
