package org.beatbench.board.live;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.signal.record.EcgRecord;

/**
 * Reads the lines that an ECG front end's sketch prints, as converter values. A line's first number is the sample, also
 * behind a label such as {@code ECG:}. A line of {@code !} or {@code nan} is a sample with the leads off. Other text is
 * no sample.
 */
public final class SampleLines {
    private static final Pattern NUMBER = Pattern.compile(
            "(?:[A-Za-z_>][\\w ]{0,15}[:=])?\\s*([-+]?(?:\\d{1,12}(\\.\\d*)?|(\\.\\d+))(?:[eE]-\\d\\d?)?)(?:[\\s,;].*)?");

    /** A device that prints fractions keeps four decimals. */
    private static final int STEPS_A_FRACTIONAL_UNIT = 10_000;

    private int steps;

    /** Returns the stored steps in one of the device's units; 0 until the first number has come. */
    public int steps() {
        return steps;
    }

    /** Returns the line's sample: empty if the line is no sample, and {@link EcgRecord#GAP} if it has no value. */
    public OptionalInt read(String line) {
        Matcher number = NUMBER.matcher(line.strip());
        if (!number.matches()) {
            return steps > 0 && Cells.isNoValue(line.strip()) ? OptionalInt.of(EcgRecord.GAP) : OptionalInt.empty();
        }
        double value = Double.parseDouble(number.group(1));
        if (steps == 0) {
            // Small numbers are volts or millivolts, whose first may be a bare 0.
            boolean fractional = number.group(2) != null || number.group(3) != null || Math.abs(value) < 10;
            steps = fractional && Math.abs(value) < 10_000 ? STEPS_A_FRACTIONAL_UNIT : 1;
        }
        return OptionalInt.of(
                Math.abs(value * steps) < Integer.MAX_VALUE ? (int) Math.round(value * steps) : EcgRecord.GAP);
    }
}
