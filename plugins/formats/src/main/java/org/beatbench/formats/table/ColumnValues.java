package org.beatbench.formats.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One column of a table, for a single thread that walks through it. */
final class ColumnValues {
    private static final int BLOCK = 4096;

    /** This many rows from the start are taken as a sample of the column. */
    private static final int SAMPLED = 100_000;

    private final NumberTable table;
    private final int column;
    private final double[][] blocks = new double[2][];
    private final long[] held = {-1, -1};

    ColumnValues(NumberTable table, int column) {
        this.table = table;
        this.column = column;
    }

    double get(long row) {
        long block = row / BLOCK;
        int slot = (int) (block % 2);
        if (held[slot] != block) {
            blocks[slot] = table.read(column, block * BLOCK, Math.min(table.rows(), (block + 1) * BLOCK));
            held[slot] = block;
        }
        return blocks[slot][(int) (row % BLOCK)];
    }

    /** Returns the column's first values, without the missing ones. */
    double[] sample() {
        return Arrays.stream(table.read(column, 0, Math.min(SAMPLED, table.rows())))
                .filter(Double::isFinite)
                .toArray();
    }

    static double[] steps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(at -> values[at] - values[at - 1])
                .toArray();
    }
}
