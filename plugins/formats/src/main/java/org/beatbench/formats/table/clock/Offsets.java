package org.beatbench.formats.table.clock;

import java.util.Arrays;
import org.beatbench.signal.filter.Ranks;

/**
 * How far the stamps on either side of a place lie from one clock. A gap or a clock that was set moves all later
 * stamps, and jitter moves only some.
 *
 * @param shift the change from the median offset before the place to that after it
 * @param scatter the median distance of the earlier stamps from their median
 */
record Offsets(double shift, double scatter) {
    private static final int LOOKED_AT = 31;
    private static final int FEWEST_STAMPS = 9;

    /**
     * Measures around the place after {@code stamp}, for {@code rows} each way, among the stamps {@code first} to
     * {@code last}.
     */
    static Offsets around(Stamps stamps, long stamp, long first, long last, long rows, double step) {
        long reach = Math.max(FEWEST_STAMPS, rows * stamps.count() / (stamps.row(stamps.count() - 1) + 1));
        double[] before = offsets(stamps, stamp, Math.max(first, stamp + 1 - reach), stamp, step);
        double[] after = offsets(stamps, stamp, stamp + 1, Math.min(last, stamp + reach), step);
        double middle = Ranks.median(before);
        return new Offsets(
                Ranks.median(after) - middle,
                Ranks.median(Arrays.stream(before).map(offset -> Math.abs(offset - middle))));
    }

    private static double[] offsets(Stamps stamps, long origin, long from, long to, double step) {
        int count = (int) Math.min(LOOKED_AT, to - from + 1);
        double[] offsets = new double[count];
        for (int at = 0; at < count; at++) {
            offsets[at] = stamps.excess(origin, from + (to - from + 1) * at / count, step);
        }

        return offsets;
    }
}
