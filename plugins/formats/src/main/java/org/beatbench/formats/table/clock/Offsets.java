package org.beatbench.formats.table.clock;

import java.util.Arrays;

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
        double[] before = sorted(stamps, stamp, Math.max(first, stamp + 1 - reach), stamp, step);
        double[] after = sorted(stamps, stamp, stamp + 1, Math.min(last, stamp + reach), step);
        double middle = before[before.length / 2];
        double[] distances = Arrays.stream(before)
                .map(offset -> Math.abs(offset - middle))
                .sorted()
                .toArray();
        return new Offsets(after[after.length / 2] - middle, distances[distances.length / 2]);
    }

    private static double[] sorted(Stamps stamps, long origin, long from, long to, double step) {
        int count = (int) Math.min(LOOKED_AT, to - from + 1);
        double[] offsets = new double[count];
        for (int at = 0; at < count; at++) {
            offsets[at] = stamps.excess(origin, from + (to - from + 1) * at / count, step);
        }
        Arrays.sort(offsets);
        return offsets;
    }
}
