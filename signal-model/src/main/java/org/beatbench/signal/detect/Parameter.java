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
    /** This parameter's value among those that were set, else its standard one. */
    public double in(Map<String, Double> values) {
        return values.getOrDefault(name, standard);
    }

    /** Reads a value that a user gave. */
    public double parse(String text) {
        double value = text.strip().matches("-?(\\d+\\.?\\d*|\\.\\d+)") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new SettingException(name + " must be a number from " + Decimal.exact(min) + " to "
                    + Decimal.exact(max) + ", not '" + text + "'");
        }
        return value;
    }
}
