package org.beatbench.signal.record;

import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.signal.SettingException;

/**
 * What a table in text or in arrays may not say about itself. Formats that do say it take no notice.
 *
 * @param rateHz if given, the file is a signal, and any time column is ignored
 * @param unit that of all signals, or {@code s} or {@code ms} for a list of RR intervals
 */
public record ReadOptions(OptionalDouble rateHz, Optional<String> unit) {
    public static final ReadOptions NONE = new ReadOptions(OptionalDouble.empty(), Optional.empty());

    /** How a message about an unknown rate ends. */
    public static final String ASK_FOR_RATE = "give the rate with --rate, or in the import preview";

    public ReadOptions {
        if (rateHz.stream().anyMatch(rate -> !(rate >= 1e-3 && rate <= 1e6))) {
            throw new SettingException("the rate must be above 0 and at most 1,000,000 Hz");
        }
        if (unit.filter(given -> Lead.millivoltsIn(given).isEmpty() && !given.matches("m?s"))
                .isPresent()) {
            throw new SettingException("the unit must be V, mV or uV, or for RR intervals s or ms");
        }
    }
}
