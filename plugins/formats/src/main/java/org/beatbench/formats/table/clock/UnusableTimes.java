package org.beatbench.formats.table.clock;

import java.util.function.LongFunction;
import org.beatbench.signal.record.ReadOptions;

/** A column gives no clock. The message says why, and what the user can do. */
public final class UnusableTimes extends RuntimeException {
    private final long row;

    private UnusableTimes(long row, String message) {
        super(message);
        this.row = row;
    }

    public static UnusableTimes noRate(String cause) {
        return new UnusableTimes(-1, cause + ", so the rate is unknown; " + ReadOptions.ASK_FOR_RATE);
    }

    static UnusableTimes at(long row, String cause) {
        return new UnusableTimes(row, cause + "; to ignore the times, " + ReadOptions.ASK_FOR_RATE);
    }

    public String describe(LongFunction<String> placeOfRow) {
        return (row < 0 ? "" : placeOfRow.apply(row) + ": ") + getMessage();
    }
}
