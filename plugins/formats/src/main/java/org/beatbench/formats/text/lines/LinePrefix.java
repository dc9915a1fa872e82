package org.beatbench.formats.text.lines;

import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a log, parted from what a serial monitor or a device's logger has put in front of it. Each part is empty
 * where the line lacks it.
 *
 * @param sample the sample that {@code board drive} had played
 * @param date a monitor's date, with what joins it to the time
 * @param time a monitor's time of day
 * @param bare whether that time has neither an arrow nor brackets, and so may as well be a cell of a table
 * @param millis the time of ESP-IDF's logger
 * @param tag that logger's tag with its colon, which may also be the label of a value
 */
public record LinePrefix(
        String sample, String date, String time, boolean bare, String millis, String tag, String rest) {
    private static final String TIME = "\\d\\d?:\\d\\d:[\\d.:]+";

    /** The Arduino and PlatformIO monitors put an arrow after the time. Terminals and Zephyr put it in brackets. */
    private static final Pattern PREFIX = Pattern.compile("(?:\\[sample (?<sample>\\d+)] ?)?"
            + "(?:(?<date>[-/\\d]{10}[T ])?(?<time>" + TIME + ")(?:(?<arrow> ?-?> ?)|(?=\\s)))?"
            + "(?:\\[(?:\\p{Alpha}{3} \\p{Alpha}{3} [ \\d]\\d )?(?<innerDate>[-/.\\d]{6,10}[T ])?(?<innerTime>" + TIME
            + ")(?:,\\d+)?(?: \\d{4})?] ?(?:<\\w+> \\w+: )?)?"
            + "(?: *[EWIDV] \\((?<millis>\\d+)\\) (?<tag>[\\w.-]+: )?)?");

    public static LinePrefix of(String line) {
        Matcher found = PREFIX.matcher(line);
        found.lookingAt();
        UnaryOperator<String> part = name -> Objects.toString(found.group(name), "");
        boolean outer = found.group("time") != null;
        return new LinePrefix(
                part.apply("sample"),
                part.apply(outer ? "date" : "innerDate"),
                part.apply(outer ? "time" : "innerTime"),
                found.end() == found.end("time"),
                part.apply("millis"),
                part.apply("tag"),
                line.substring(found.end()));
    }

    /** Whether the line has a prefix that no row of a table has. */
    public boolean isOfALog() {
        return !bare && !(sample + time + millis).isEmpty();
    }
}
