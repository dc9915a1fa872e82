package org.beatbench.formats.printed.lines;

import java.util.Locale;
import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.Cells;

/**
 * A number or a label in a printed line.
 *
 * @param key its column's name or the words before it, in lower case and joined by underscores; may be empty
 * @param unit what follows a number, such as {@code ms} or {@code %}; may be empty
 * @param from where it lies in the line, up to {@code to}
 */
public record Field(String key, String text, String unit, int from, int to) {
    /** Returns the field's value, which is NaN for a word. A time on a clock gives seconds. */
    public double number() {
        return Cells.number(text);
    }

    public boolean isNumber() {
        return !Double.isNaN(number());
    }

    /** Whether the whole key, or its end after an underscore, has this form. */
    boolean keyEndsIn(Pattern form) {
        return form.matcher(key).find();
    }

    static Pattern ending(String form) {
        return Pattern.compile("(?:^|_)(?:" + form + ")$");
    }

    static String keyOf(String words) {
        return words.replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT)
                .replace('µ', 'u')
                .replaceAll("[^\\p{L}\\d@]+", "_")
                .replaceAll("^_|_$", "");
    }
}
