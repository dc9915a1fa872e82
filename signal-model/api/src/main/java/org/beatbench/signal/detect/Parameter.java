package org.beatbench.signal.detect;

import java.util.Map;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;

/**
 * A number that a beat finder can be tuned by.
 *
 * @param name the name for {@code --set} and presets
 * @param title a few words with the unit, for a control
 * @param step the finest change that a control offers
 */
public record Parameter(String name, String title, double min, double max, double step, double standard) {
    /** Returns this parameter's entry in {@code values}, or its standard value if it was not set. */
    public double in(Map<String, Double> values) {
        return values.getOrDefault(name, standard);
    }

    /** Parses a value that a user typed, and fails unless it is a number from {@code min} to {@code max}. */
    public double parse(String text) {
        double value = text.strip().matches("-?(\\d+\\.?\\d*|\\.\\d+)") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new SettingException(name + " must be a number from " + Decimal.exact(min) + " to "
                    + Decimal.exact(max) + ", not '" + text + "'");
        }
        return value;
    }
}
