package org.beatbench.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.file.Waveform;

/**
 * What each column of a table is for, by its name and its values.
 *
 * @param times the columns that hold times, or count the rows
 * @param signals all others, except any that identify the patient
 * @param shapes the waveform of each of the {@code signals}
 */
record ColumnRoles(List<Integer> times, List<Integer> signals, List<Waveform> shapes) {
    /**
     * Sorts a table's columns. With {@code rateKnown}, a named column after the first is not taken for times merely
     * because it rises.
     */
    static ColumnRoles of(NumberTable table, boolean rateKnown) {
        List<Column> columns = table.columns();
        boolean timed = rateKnown || columns.stream().anyMatch(Column::isTime);
        List<Integer> times = new ArrayList<>();
        List<Integer> signals = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            boolean candidate =
                    index == 0 || column.isCounter() || column.name().isEmpty() || !timed;
            boolean axis = columns.size() > 1
                    && (column.isTime() || (candidate && !column.isIntervals() && rises(table, index)));
            if (axis || !column.isPersonal()) {
                (axis ? times : signals).add(index);
            }
        }
        if (signals.isEmpty()
                && !times.isEmpty()
                && !columns.get(columns.size() - 1).isTime()) {
            signals.add(times.remove(times.size() - 1));
        }
        return new ColumnRoles(
                times,
                signals,
                signals.stream()
                        .map(index -> Waveform.of(table.rows(), (from, to) -> table.read(index, from, to)))
                        .toList());
    }

    private static boolean rises(NumberTable table, int index) {
        Column column = table.columns().get(index);
        double[] values = new ColumnValues(table, index).sample();
        double[] steps = ColumnValues.steps(values);
        double usual = Ranks.median(steps);
        if (values.length <= 8
                && !column.isCounter()
                && !(index == 0 && column.name().isEmpty())) {
            return false;
        }
        if (20
                        * Arrays.stream(steps)
                                .filter(step -> !(step > 0 && step < 2.1 * usual))
                                .count()
                < values.length) {
            // A counter may begin again often, but a clock runs for thousands of rows.
            return usual == 1
                    || (usual > 0
                            && 1000
                                            * Arrays.stream(steps)
                                                    .filter(step -> step < -5 * usual)
                                                    .count()
                                    < values.length);
        }
        // Stamps that jitter or that a packet shares still rise over any longer stretch.
        int apart = values.length / 20;
        return column.name().isEmpty()
                && apart >= 20
                && 4 * Arrays.stream(steps).filter(step -> step < 0).count() < values.length
                && IntStream.range(apart, values.length).allMatch(at -> values[at] > values[at - apart]);
    }

    Waveform shapeOf(int column) {
        return shapes.get(signals.indexOf(column));
    }
}
