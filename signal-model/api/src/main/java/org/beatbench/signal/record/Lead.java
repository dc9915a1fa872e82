package org.beatbench.signal.record;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One signal of a record and its calibration.
 *
 * @param gain converter steps for one physical unit
 * @param baseline the converter value of physical zero
 * @param calibrated false where the file gives no gain or unit and a customary one is assumed
 */
public record Lead(String name, String unit, double gain, double baseline, boolean calibrated) {
    private static final Pattern ANY_ECG =
            Pattern.compile("(?i).*(ECG|EKG).*|(L|Lead[ _-]?)?I{1,3}|aV[RLF]|V\\d?|MCL\\d|ML\\w+");

    /** Matches a unit of voltage. A prefix outside ASCII is taken for a garbled µ, since all others are ASCII. */
    private static final Pattern VOLTAGE =
            Pattern.compile("(?i)(?:(m|milli)|(u|mc|micro|[^\\x00-\\x7F]{1,3})|(n|nano))?[ _]?v(?:olts?)?");

    /** Whether a name is that of an ECG or of one of its leads. */
    public static boolean isNamedLikeEcg(String name) {
        return ANY_ECG.matcher(name).matches();
    }

    public double physical(int digital) {
        return (digital - baseline) / gain;
    }

    /** Returns how many millivolts one of this lead's units is; empty if the unit is no voltage. */
    public OptionalDouble millivoltsPerUnit() {
        return millivoltsIn(unit);
    }

    public static OptionalDouble millivoltsIn(String unit) {
        Matcher prefix = VOLTAGE.matcher(unit);
        return !prefix.matches()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        prefix.group(1) != null
                                ? 1
                                : prefix.group(2) != null ? 1e-3 : prefix.group(3) != null ? 1e-6 : 1000);
    }

    /** Returns the unit in which {@link EcgRecord#signal} gives this lead. */
    public String shownUnit() {
        return millivoltsPerUnit().isPresent() ? "mV" : unit;
    }

    /** Returns the unit in ASCII and without spaces, for file formats that require this. */
    public String plainUnit() {
        return millivoltsPerUnit().equals(OptionalDouble.of(1e-3))
                ? "uV"
                : unit.isBlank() ? "NU" : unit.replace("°", "deg").replaceAll("[^!-~]", "_");
    }
}
