package org.beatbench.formats.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A table whose times fall, as those of a database's export often do, read from its last row. */
final class NewestFirst extends TableView {
    private NewestFirst(NumberTable all) {
        super(all);
    }

    /** Returns the table reversed if its times fall, and otherwise as it is. */
    static NumberTable turned(NumberTable table) {
        boolean falls = IntStream.range(0, table.columns().size())
                .filter(column -> table.columns().get(column).isTime())
                .limit(1)
                .mapToObj(column -> ColumnValues.steps(new ColumnValues(table, column).sample()))
                .anyMatch(steps -> Arrays.stream(steps).filter(step -> step < 0).count()
                        > 3 + 10 * Arrays.stream(steps).filter(step -> step > 0).count());
        return falls ? new NewestFirst(table) : table;
    }

    @Override
    String warning() {
        return "the newest row comes first, so the rows are read from the last";
    }

    @Override
    public double[] read(int column, long from, long to) {
        double[] values = all.read(column, rows() - to, rows() - from);
        return IntStream.range(0, values.length)
                .mapToDouble(at -> values[values.length - 1 - at])
                .toArray();
    }

    @Override
    public long rows() {
        return all.rows();
    }

    @Override
    public String placeOf(long row) {
        return all.placeOf(rows() - 1 - row);
    }
}
