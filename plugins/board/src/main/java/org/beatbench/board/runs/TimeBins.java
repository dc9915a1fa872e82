package org.beatbench.board.runs;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A histogram of a board's times, whose bins have a {@code width} and begin at {@code low} in its shown unit. */
public record TimeBins(double low, double width, List<Integer> counts) {
    private static final int BINS = 30;

    /** The slowest hundredth shares the last bin, so that one stall does not squeeze all others into the first. */
    private static final double SHOWN_SHARE = 0.99;

    /** Sorts the times of a run that has some. */
    public static TimeBins of(RunSummary summary) {
        Device device = summary.run().device().orElseThrow();
        double fastest = device.shown(summary.time(0));
        double span = Math.max(device.shown(summary.time(SHOWN_SHARE)) - fastest, Math.max(0.02 * fastest, 1e-6));
        double width = span / (BINS - 2);
        int[] bins = new int[BINS];
        Arrays.stream(summary.times())
                .forEach(each -> bins[(int) Math.min(BINS - 1, 1 + (device.shown((double) each) - fastest) / width)]++);
        return new TimeBins(fastest - width, width, Arrays.stream(bins).boxed().toList());
    }

    public double high() {
        return low + counts.size() * width;
    }

    public int most() {
        return Collections.max(counts);
    }
}
