package org.beatbench.formats.table;

import java.util.List;
import java.util.stream.Stream;

/** The size and the decimal places of a column's values, which decide its converter values. */
final class Extent {
    private static final int BLOCK = 1 << 14;
    private static final double FINEST = 1e12;

    private double largest;
    private double needed = 1;

    /** Measures each of these columns, in one pass through the table. */
    static List<Extent> of(NumberTable table, List<Integer> columns) {
        List<Extent> extents =
                Stream.generate(Extent::new).limit(columns.size()).toList();
        for (long from = 0; from < table.rows(); from += BLOCK) {
            for (int index = 0; index < columns.size(); index++) {
                extents.get(index).add(table.read(columns.get(index), from, Math.min(table.rows(), from + BLOCK)));
            }
        }
        return extents;
    }

    private void add(double[] values) {
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
            while (needed < FINEST && Math.abs(value * needed - Math.rint(value * needed)) > 1e-6) {
                needed *= 10;
            }
        }
    }

    double largest() {
        return largest;
    }

    /** Returns the converter steps in a unit that keep the last decimal place in use, as far as 32 bits allow. */
    double gain() {
        return Math.min(needed, Math.pow(10, Math.min(12, Math.floor(Math.log10(Integer.MAX_VALUE / largest)))));
    }

    boolean isWhole() {
        return needed == 1;
    }
}
