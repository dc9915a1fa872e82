package org.beatbench.formats.clinical;

import java.util.Arrays;
import org.beatbench.formats.binary.StoredNumbers;

/**
 * Samples whose writer names 0 as the value of a missing one. An ECG crosses 0 all the time, so only a long run of it
 * is a gap.
 */
record ZeroPadded(StoredNumbers stored, int shortestRun) implements StoredNumbers {
    private static final double SHORTEST_SECONDS = 0.5;
    private static final int LONGEST_LOOK = 10_000;

    static ZeroPadded at(double rateHz, StoredNumbers stored) {
        return new ZeroPadded(stored, Math.max(2, (int) Math.min(LONGEST_LOOK, SHORTEST_SECONDS * rateHz)));
    }

    @Override
    public long length() {
        return stored.length();
    }

    @Override
    public double[] read(long from, long to) {
        long first = Math.max(0, from - shortestRun);
        double[] values = stored.read(first, Math.min(length(), to + shortestRun));
        for (int at = 0, runStart = 0; at <= values.length; at++) {
            if (at == values.length || values[at] != 0) {
                if (at - runStart >= shortestRun) {
                    Arrays.fill(values, runStart, at, Double.NaN);
                }
                runStart = at + 1;
            }
        }
        return Arrays.copyOfRange(values, (int) (from - first), (int) (to - first));
    }
}
