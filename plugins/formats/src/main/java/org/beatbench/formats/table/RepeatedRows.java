package org.beatbench.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;

/**
 * A table without the packets that a logger wrote twice: rows whose times step back, and that equal the rows before in
 * every column.
 */
final class RepeatedRows extends TableView {
    private static final int SHORTEST = 4;
    private static final int LONGEST = 1024;

    /** The search ends if the clock steps back this often without one repeat, since it then has only jitter. */
    private static final int MOST_TRIES = 2000;

    /** Maps a row of this table to the total number of rows that were left out before it. */
    private final NavigableMap<Long, Long> skipped;

    private RepeatedRows(NumberTable all, NavigableMap<Long, Long> skipped) {
        super(all);
        this.skipped = skipped;
    }

    static NumberTable leftOut(NumberTable table, int timeColumn) {
        ColumnValues times = new ColumnValues(table, timeColumn);
        NavigableMap<Long, Long> skipped = new TreeMap<>(Map.of(0L, 0L));
        long total = 0;
        int tries = 0;
        for (long row = 1; row < table.rows() && (total > 0 || tries < MOST_TRIES); ) {
            int repeated = 0;
            if (times.get(row) < times.get(row - 1)) {
                tries++;
                repeated = repeatedFrom(table, times, row);
            }
            if (repeated > 0) {
                skipped.put(row - total, total + repeated);
                total += repeated;
            }
            row += Math.max(1, repeated);
        }
        return total == 0 ? table : new RepeatedRows(table, skipped);
    }

    private static int repeatedFrom(NumberTable table, ColumnValues times, long row) {
        long most = Math.min(LONGEST, Math.min(row, table.rows() - row));
        for (int count = SHORTEST; count <= most; count++) {
            int rows = count;
            if (times.get(row - rows) == times.get(row)
                    && IntStream.range(0, table.columns().size())
                            .allMatch(column -> Arrays.equals(
                                    table.read(column, row - rows, row), table.read(column, row, row + rows)))) {
                // A counter that wraps around beside a flat line repeats too.
                boolean flat = IntStream.range(0, table.columns().size())
                                .filter(column -> Arrays.stream(table.read(column, row, row + rows))
                                                .distinct()
                                                .count()
                                        > 1)
                                .count()
                        < 2;
                return flat ? 0 : rows;
            }
        }
        return 0;
    }

    private long original(long row) {
        return row + requireNonNull(skipped.floorEntry(row)).getValue();
    }

    @Override
    public double[] read(int column, long from, long to) {
        double[] values = new double[Math.toIntExact(to - from)];
        for (long at = from; at < to; ) {
            long end = Math.min(to, Objects.requireNonNullElse(skipped.higherKey(at), to));
            double[] part = all.read(column, original(at), original(at) + end - at);
            System.arraycopy(part, 0, values, (int) (at - from), part.length);
            at = end;
        }
        return values;
    }

    @Override
    public long rows() {
        return all.rows() - skipped.lastEntry().getValue();
    }

    @Override
    public String placeOf(long row) {
        return all.placeOf(original(row));
    }

    @Override
    String warning() {
        return Decimal.grouped(all.rows() - rows()) + " rows repeat those before them and are left out, the first at "
                + all.placeOf(requireNonNull(skipped.higherKey(0L)));
    }
}
