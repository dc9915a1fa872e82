package org.beatbench.signal.record;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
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
                find(DATE, text, found -> {
                    String month = found.group(2).toUpperCase(Locale.ROOT);
                    boolean yearFirst = found.group(1).length() == 4;
                    return !yearFirst && found.group(3).length() < 4
                            ? null
                            : LocalDate.of(
                                    number(found.group(yearFirst ? 1 : 3)),
                                    Character.isDigit(month.charAt(0))
                                            ? number(month)
                                            : ("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".indexOf(month) + 4)
                                                    / 4,
                                    number(found.group(yearFirst ? 3 : 1)));
                }),
                find(
                        TIME,
                        text,
                        found -> LocalTime.of(
                                number(found.group(1)), number(found.group(2)), number(found.group(3)), (int)
                                        Math.round(1e9 * Double.parseDouble(Objects.toString(found.group(4), "0"))))));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static <T> Optional<T> find(Pattern pattern, String text, Function<MatchResult, @Nullable T> reader) {
        try {
            return pattern.matcher(text).results().findFirst().map(reader);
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
