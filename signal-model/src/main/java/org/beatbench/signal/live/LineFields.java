package org.beatbench.signal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line that a sketch prints into its numbers, each with its label and unit. */
final class LineFields {
    private static final String NUMBER = "[-+]?(?:\\d{1,15}(?:\\.\\d*)?|\\.\\d+)|(?i:nan|ovf|-?inf)";

    /** A number with any label before it, and any word after it that is not the next one's label. */
    private static final Pattern FIELD =
            Pattern.compile("\\G[\\s,;|]*(?:>?(?<label>[A-Za-z_][\\w ]{0,23}?)\\s*[:=]\\s*)?(?<value>" + NUMBER
                    + ")(?![\\d.:])(?: ?(?<unit>[A-Za-z%]++)(?![\\w ]*[:=]))?(?=$|[\\s,;|])");

    /** ESP-IDF's logger begins a line with a level and a time, and has a tag that may stand before a label. */
    private static final Pattern LOG_PREFIX = Pattern.compile("^[EWIDV] \\(\\d+\\) (\\w+: (?=[A-Za-z_]\\w*\\s*[:=]))?");

    /** Teleplot allows a time between the label and the value. */
    private static final Pattern TELEPLOT_TIME = Pattern.compile("^(>\\w+):[\\d.]+(?=:)");

    private static final Pattern JSON_SYNTAX = Pattern.compile("\"\\w+\"\\s*:\\s*(true|false|null|\"[^\"]*\")|[{}\"]");

    /** {@code label} and {@code unit} are in lower case, and may be empty. */
    record Field(String label, String unit, String value) {
        String name() {
            return label + "/" + unit;
        }

        /** NaN for a word that stands for no value. */
        double number() {
            return Character.isLetter(value.charAt(value.length() - 1)) ? Double.NaN : Double.parseDouble(value);
        }
    }

    private LineFields() {}

    static List<Field> of(String line) {
        String text = LOG_PREFIX.matcher(line.strip()).replaceFirst("");
        text = TELEPLOT_TIME.matcher(text).replaceFirst("$1");
        text = text.startsWith("{") ? JSON_SYNTAX.matcher(text).replaceAll("") : text;
        List<Field> fields = new ArrayList<>();
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            fields.add(new Field(lower(field, "label"), lower(field, "unit"), field.group("value")));
        }
        return fields;
    }

    private static String lower(Matcher field, String part) {
        return Objects.toString(field.group(part), "").toLowerCase(Locale.ROOT);
    }
}
