package org.beatbench.formats.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.file.Waveform;

/** Finds a table's column of RR intervals. */
final class RrList {

    private static final int HUM_LAGS = 200;

    private RrList() {}

    /** Returns the column's index; empty if the table is a signal, as it is when an ECG lies beside the intervals. */
    static Optional<Integer> columnIn(NumberTable table, ColumnRoles roles, ReadOptions options) {
        List<Column> columns = table.columns();
        boolean asked = options.unit().filter(unit -> unit.matches("m?s")).isPresent();
        if (options.rateHz().isPresent() || (options.unit().isPresent() && !asked)) {
            return Optional.empty();
        }
        List<Integer> named = roles.signals().stream()
                .filter(index -> columns.get(index).isIntervals())
                .sorted(Comparator.comparing(index -> !hasTheirSize(table, index)))
                .toList();
        boolean ecg = roles.signals().stream()
                .filter(index -> !named.contains(index))
                .anyMatch(index -> columns.get(index).isVoltage()
                        || (!asked && columns.get(index).isEcg() && roles.shapeOf(index) != Waveform.STILL)
                        || (!asked
                                && !named.isEmpty()
                                && roles.shapeOf(index) == Waveform.ECG
                                && roles.shapeOf(named.get(0)) == Waveform.STILL));
        if (ecg) {
            return Optional.empty();
        }
        if (!named.isEmpty()) {
            return Optional.of(named.get(0));
        }
        if (roles.signals().size() == 1 && (asked || Set.of("rr", "ibi").contains(FileNames.endingOf(table.file())))) {
            return Optional.of(roles.signals().get(0));
        }
        List<Integer> alike = roles.signals().stream()
                .filter(index -> looksSo(table, index) && (asked || roles.shapeOf(index) != Waveform.ECG))
                .filter(index -> asked || fitsTheTimes(table, roles, index))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /**
     * Whether a column's values match the steps of the table's times. Without times it must be the only signal column.
     * In either case the file must state no rate.
     */
    private static boolean fitsTheTimes(NumberTable table, ColumnRoles roles, int column) {
        double usual = Ranks.median(new ColumnValues(table, column).sample());
        boolean spaced = roles.times().stream()
                .mapToDouble(time -> Ranks.median(ColumnValues.steps(new ColumnValues(table, time).sample())))
                .filter(step -> step != 1)
                .anyMatch(step ->
                        DoubleStream.of(1e-3, 1, 1e3).anyMatch(unit -> Math.abs(step * unit / usual - 1) < 0.02));
        boolean timed = roles.times().stream()
                .anyMatch(time -> table.columns().get(time).isTime()
                        || Ranks.median(ColumnValues.steps(new ColumnValues(table, time).sample())) != 1);
        return table.stated().rateHz().isEmpty()
                && (timed ? spaced : roles.signals().size() == 1);
    }

    private static boolean hasTheirSize(NumberTable table, int column) {
        double usual = Ranks.median(new ColumnValues(table, column).sample());
        return (usual >= 0.25 && usual <= 2.5) || (usual >= 250 && usual <= 2500);
    }

    /**
     * Whether a column's values look like RR intervals. A converter's values can have the size of milliseconds too, but
     * thousands of them that hardly change from one to the next are no heartbeats.
     */
    private static boolean looksSo(NumberTable table, int column) {
        double[] values = new ColumnValues(table, column).sample();
        double change = Ranks.median(
                Arrays.stream(ColumnValues.steps(values)).map(Math::abs).toArray());
        return hasTheirSize(table, column)
                && Arrays.stream(values).allMatch(value -> value > 0)
                && (table.rows() < 200 || change > 0.004 * Ranks.median(values))
                && !hasSmoothSpikes(ColumnValues.steps(values))
                && !(change < 0.07 * Ranks.median(values) && (hums(values, 1) || hums(values, 6)));
    }

    /**
     * Whether a few steep slopes, each of several values, outweigh all the rest. They are QRS complexes, however
     * irregular.
     */
    private static boolean hasSmoothSpikes(double[] steps) {
        double squares = Arrays.stream(steps).map(step -> step * step).sum();
        double fourths = Arrays.stream(steps).map(step -> Math.pow(step, 4)).sum();
        double following = IntStream.range(1, steps.length)
                .mapToDouble(at -> steps[at] * steps[at - 1])
                .sum();
        return steps.length >= 500 && fourths * steps.length > 8 * squares * squares && following > 0.3 * squares;
    }

    /** Whether small changes come again a hundred values later, as mains hum does and no heart. */
    private static boolean hums(double[] values, int span) {
        double[] steps = IntStream.range(span, values.length)
                .mapToDouble(at -> values[at] - values[at - span])
                .toArray();
        int count = Math.min(steps.length - HUM_LAGS, 4000);
        IntToDoubleFunction product = lag -> IntStream.range(0, count)
                .mapToDouble(at -> steps[at] * steps[at + lag])
                .sum();
        double power = Arrays.stream(steps)
                .limit(count + HUM_LAGS)
                .map(step -> step * step)
                .sum();
        return count > HUM_LAGS
                && IntStream.rangeClosed(HUM_LAGS / 2, HUM_LAGS)
                        .mapToDouble(product)
                        .anyMatch(sum -> sum > 0.4 * power);
    }
}
