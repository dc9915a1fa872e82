package org.beatbench.board.runs;

import java.util.Locale;
import org.beatbench.signal.Decimal;

/** What a board says it is. {@code clockHz} is 0 where it has no meaning. */
public record Device(String chip, String runtime, long clockHz, Unit unit, boolean emulated) {
    /** What the board's times count, in the protocol's order. */
    public enum Unit {
        NANOSECONDS,
        CYCLES,
        INSTRUCTIONS;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String title() {
        return name() + ", runtime " + runtime;
    }

    public String name() {
        return chip
                + (clockHz > 0 ? " at " + Decimal.significant(clockHz / 1e6) + " MHz" : "")
                + (emulated ? " (emulated)" : "");
    }

    /**
     * Converts a count of the board's clock to milliseconds. Returns NaN for instructions, or cycles of an unknown
     * clock.
     */
    public double milliseconds(double count) {
        return unit == Unit.NANOSECONDS
                ? count / 1e6
                : unit == Unit.CYCLES && clockHz > 0 ? 1000 * count / clockHz : Double.NaN;
    }

    /** Converts a count of the board's clock to {@link #shownUnit}. */
    public double shown(double count) {
        return Double.isNaN(milliseconds(count)) ? count / 1000 : milliseconds(count);
    }

    public String shownUnit() {
        return Double.isNaN(milliseconds(1)) ? "k " + unit.word() : "ms";
    }
}
