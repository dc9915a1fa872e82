package org.beatbench.formats.text.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line that a sketch prints into its numbers, each with its label and unit. */
public final class LineFields {
    private static final String NUMBER =
            "[-+]?(?:\\d{1,15}(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d\\d?)?|(?i:nan|ovf|-?inf)";

    /** The labels that need no colon or equals sign after them. */
    private static final String USUAL_LABEL = "(?i:ecg|ekg|adc|raw|value|signal|bpm|hr)";

    /** A number with any label before it, and any word after it that is not the next one's label. */
    private static final Pattern FIELD =
            Pattern.compile("\\G[\\s,;|]*(?:>?(?<label>[A-Za-z_][\\w ]{0,23}?)\\s*[:=]\\s*|^(?<usual>"
                    + USUAL_LABEL + ")\\s+)?(?<value>" + NUMBER
                    + ")(?![\\d.:])(?: ?(?<unit>[A-Za-z%]++)(?![\\w ]*[:=]))?(?=$|[\\s,;|])");

    /** The time that a serial monitor puts before a line: with an arrow, in brackets, or bare. */
    private static final Pattern MONITOR_TIME = Pattern.compile(
            "^(?:\\[(?:\\p{Alpha}{3} \\p{Alpha}{3} [ \\d]\\d )?([-/.\\dT ]{0,11}\\d\\d?:\\d\\d:[\\d.:]+)(?: \\d{4})?]|((?:[-/\\d]{10}[T ])?\\d\\d?:\\d\\d:[\\d.:]+)(?: ?-?>|(?=\\s)))\\s*");

    /** ESP-IDF's logger begins a line with a level and a time, and has a tag that may stand before a label. */
    private static final Pattern LOG_PREFIX =
            Pattern.compile("^[EWIDV] \\((\\d+)\\) (\\w+: (?=[A-Za-z_]\\w*\\s*[:=]))?");

    /** Teleplot allows a time between the label and the value. */
    private static final Pattern TELEPLOT_TIME = Pattern.compile("^(>\\w+):([\\d.]+)(?=:)");

    private static final Pattern JSON_SYNTAX = Pattern.compile("\"\\w+\"\\s*:\\s*(true|false|null|\"[^\"]*\")|[{}\"]");

    /** One number of a line. {@code label} and {@code unit} are as they were printed, and may be empty. */
    public record Field(String label, String unit, String value) {
        public String name() {
            return (label + "/" + unit).toLowerCase(Locale.ROOT);
        }

        /** Returns the value, or NaN for a word such as "nan" or "ovf". */
        public double number() {
            return Character.isLetter(value.charAt(value.length() - 1)) ? Double.NaN : Double.parseDouble(value);
        }
    }

    private LineFields() {}

    public static List<Field> of(String line) {
        String text = LOG_PREFIX.matcher(printed(line)).replaceFirst("");
        text = TELEPLOT_TIME.matcher(text).replaceFirst("$1");
        text = text.startsWith("{") ? JSON_SYNTAX.matcher(text).replaceAll("") : text;
        List<Field> fields = new ArrayList<>();
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            fields.add(new Field(
                    Objects.toString(field.group("label"), Objects.toString(field.group("usual"), "")),
                    Objects.toString(field.group("unit"), ""),
                    field.group("value")));
        }
        return fields;
    }

    /** Returns the line as the sketch printed it, without a monitor's time. */
    public static String printed(String line) {
        return MONITOR_TIME.matcher(line.strip()).replaceFirst("");
    }

    /** The time of day that a monitor put before the line; empty if there is none. */
    public static String monitorTime(String line) {
        Matcher time = MONITOR_TIME.matcher(line.strip());
        return time.lookingAt() ? Objects.toString(time.group(1), time.group(2)) : "";
    }

    /** The milliseconds that a logger on the device put into the line; empty if there are none. */
    public static String loggerTime(String line) {
        String text = printed(line);
        Matcher logged = LOG_PREFIX.matcher(text);
        Matcher plotted = TELEPLOT_TIME.matcher(text);
        return logged.lookingAt() ? logged.group(1) : plotted.lookingAt() ? plotted.group(2) : "";
    }
}
