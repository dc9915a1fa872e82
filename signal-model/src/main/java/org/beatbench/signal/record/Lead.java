package org.beatbench.signal.record;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * One signal of a record and its calibration.
 *
 * @param gain converter steps for one physical unit
 * @param baseline the converter value of physical zero
 * @param calibrated false where the file gives no gain and a customary one is assumed
 */
public record Lead(String name, String unit, double gain, int baseline, boolean calibrated) {
    public double physical(int digital) {
        return ((double) digital - baseline) / gain;
    }

    /** Millivolts in one of this lead's units; empty if it is no voltage. */
    public OptionalDouble millivoltsPerUnit() {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "v" -> OptionalDouble.of(1000);
            case "mv" -> OptionalDouble.of(1);
            case "uv", "µv", "μv" -> OptionalDouble.of(0.001);
            default -> OptionalDouble.empty();
        };
    }
}
