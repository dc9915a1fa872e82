package org.beatbench.signal.record;

import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.signal.SettingException;

/**
 * The rate and unit that a user gives for a text or array file, which may not state them. Formats that always state
 * them ignore these options.
 *
 * @param rateHz if given, the file is a signal, and any time column is ignored
 * @param unit the unit of all signals, or {@code s} or {@code ms} for a list of RR intervals
 */
public record ReadOptions(OptionalDouble rateHz, Optional<String> unit) {
    public static final ReadOptions NONE = new ReadOptions(OptionalDouble.empty(), Optional.empty());

    /** The advice that ends a message about an unknown rate. */
    public static final String ASK_FOR_RATE = "give the rate with --rate, or in the import preview";

    public ReadOptions {
        if (rateHz.isPresent() && !(rateHz.getAsDouble() >= 1e-3 && rateHz.getAsDouble() <= 1e6)) {
            throw new SettingException("the rate must be above 0 and at most 1,000,000 Hz");
        }
        if (unit.isPresent()
                && Lead.millivoltsIn(unit.get()).isEmpty()
                && !unit.get().matches("m?s")) {
            throw new SettingException("the unit must be V, mV or uV, or for RR intervals s or ms");
        }
    }
}
