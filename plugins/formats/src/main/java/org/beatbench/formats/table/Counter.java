package org.beatbench.formats.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A column that counts the samples, and so shows which were lost on the way.
 *
 * @param period after how many samples it begins again; 0 if it never does
 * @param missing the number of samples that are missing before a row, by row
 */
record Counter(long period, NavigableMap<Long, Long> missing) {
    private static final int FEWEST_ROWS = 32;
    private static final long LONGEST_PERIOD = 1 << 16;

    /** A longer skip is taken for a new numbering, not for lost samples. */
    private static final long LONGEST_SKIP = 1_000_000;

    /** Reads a column as a counter; empty unless nearly every value is one more than the last. */
    static Optional<Counter> in(NumberTable table, int column) {
        ColumnValues values = new ColumnValues(table, column);
        double[] sample = values.sample();
        DoubleSummaryStatistics range = Arrays.stream(sample).summaryStatistics();
        double[] steps = ColumnValues.steps(sample);
        long span = (long) (range.getMax() - range.getMin()) + 1;
        long period = span <= LONGEST_PERIOD && Arrays.stream(steps).anyMatch(step -> step == 1 - span) ? span : 0;
        long counted = Arrays.stream(steps)
                .filter(step -> step == 1 || step == 1 - period)
                .count();
        if (sample.length < FEWEST_ROWS || period == 2 || 20 * counted < 19L * steps.length) {
            return Optional.empty();
        }
        NavigableMap<Long, Long> missing = new TreeMap<>();
        for (long row = 1; row < table.rows() - 1; row++) {
            long lost = lost(values.get(row) - values.get(row - 1), period);
            // A skip counts only between two steps of one, so that a garbled number is not taken for one.
            if (lost > 0
                    && row > 1
                    && lost(values.get(row - 1) - values.get(row - 2), period) == 0
                    && lost(values.get(row + 1) - values.get(row), period) == 0) {
                missing.put(row, lost);
            }
        }
        return Optional.of(new Counter(period, missing));
    }

    /** Returns how many samples a step of the counter skips; -1 for a step that a counter cannot take. */
    private static long lost(double step, long period) {
        double forward = step < 0 ? step + period : step;
        return forward >= 1 && forward <= LONGEST_SKIP && forward == Math.rint(forward) ? (long) forward - 1 : -1;
    }

    /**
     * Merges the counter's gaps with those that time stamps show. The counter's are exact except for whole periods,
     * which are taken from a gap of the stamps within {@code reach} rows.
     */
    NavigableMap<Long, Long> joinedWith(NavigableMap<Long, Long> byStamps, long reach) {
        NavigableMap<Long, Long> unmatched = new TreeMap<>(byStamps);
        NavigableMap<Long, Long> joined = new TreeMap<>();
        missing.forEach((row, lost) -> {
            Map.Entry<Long, Long> near =
                    unmatched.subMap(row - reach, true, row + reach, true).pollFirstEntry();
            long periods = near == null || period == 0 ? 0 : Math.round((double) (near.getValue() - lost) / period);
            joined.put(row, lost + Math.max(0, periods) * period);
        });
        joined.putAll(unmatched);
        return joined;
    }
}
