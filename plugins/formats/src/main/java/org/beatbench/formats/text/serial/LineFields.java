package org.beatbench.formats.text.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.LinePrefix;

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

    /** Matches a line that begins with a label of its own, so that a logger's tag is not needed as one. */
    private static final Pattern LABELLED = Pattern.compile("[A-Za-z_]\\w*\\s*[:=]");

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
        String text = TELEPLOT_TIME.matcher(printed(line)).replaceFirst("$1");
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

    /** Returns the line as the sketch printed it, without the times of a monitor or a logger. */
    public static String printed(String line) {
        LinePrefix prefix = LinePrefix.of(line.strip());
        return (LABELLED.matcher(prefix.rest()).lookingAt() ? "" : prefix.tag())
                + prefix.rest().stripLeading();
    }

    /** The milliseconds that a logger on the device put into the line; empty if there are none. */
    public static String loggerTime(String line) {
        LinePrefix prefix = LinePrefix.of(line.strip());
        Matcher plotted = TELEPLOT_TIME.matcher(prefix.rest().stripLeading());
        return prefix.millis().isEmpty() && plotted.lookingAt() ? plotted.group(2) : prefix.millis();
    }
}
