package org.beatbench.formats.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that has a packet of successive samples in each row, read as one signal. Only a packet's first sample has a
 * time.
 */
final class PacketRows extends TableView {
    private static final int FEWEST_COLUMNS = 4;
    private static final int FEWEST_ROWS = 20;
    private static final int JUDGED_ROWS = 500;

    private final List<Integer> times;
    private final List<Integer> samples;

    private PacketRows(NumberTable all, List<Integer> times, List<Integer> samples) {
        super(all);
        this.times = times;
        this.samples = samples;
    }

    /**
     * Returns the table as packets if columns such as sample0, sample1 and so on follow each other more closely than
     * the rows do; else empty.
     */
    static Optional<NumberTable> in(NumberTable table, ColumnRoles roles) {
        List<Integer> samples = roles.signals().stream()
                .collect(Collectors.groupingBy(
                        index -> stem(table.columns().get(index)), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        if (samples.size() < FEWEST_COLUMNS || table.rows() < FEWEST_ROWS) {
            return Optional.empty();
        }
        int rows = (int) Math.min(JUDGED_ROWS, table.rows());
        List<double[]> values =
                samples.stream().map(index -> table.read(index, 0, rows)).toList();
        double[] first = values.get(0);
        double[] last = values.get(values.size() - 1);
        double along = IntStream.range(1, values.size())
                .mapToDouble(at -> distance(values.get(at - 1), values.get(at), 0))
                .average()
                .orElseThrow();
        double down = values.stream()
                .mapToDouble(column -> distance(column, column, 1))
                .average()
                .orElseThrow();
        if (!(down > 1.5 * along && distance(last, first, 1) < 2 * along)) {
            return Optional.empty();
        }
        List<Integer> times = roles.times().stream()
                .filter(index -> table.columns().get(index).isTime())
                .toList();
        return Optional.of(new PacketRows(table, times, samples));
    }

    private static String stem(Column column) {
        return column.name().replaceFirst("[ _\\[]*\\d+]?$", "");
    }

    /** The mean distance of one column's values from those of another, {@code down} rows further down. */
    private static double distance(double[] one, double[] other, int down) {
        return IntStream.range(down, one.length)
                .mapToDouble(row -> Math.abs(other[row] - one[row - down]))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    @Override
    String warning() {
        return "the " + samples.size() + " numbers of each row are read as successive samples of one signal";
    }

    @Override
    public List<Column> columns() {
        Column first = all.columns().get(samples.get(0));
        return Stream.concat(
                        times.stream().map(all.columns()::get),
                        Stream.of(first.withName(first.withName(stem(first)).isEcg() ? stem(first) : "")))
                .toList();
    }

    @Override
    public double[] read(int column, long from, long to) {
        int size = samples.size();
        double[] values = new double[Math.toIntExact(to - from)];
        Arrays.fill(values, Double.NaN);
        List<Integer> sources = column < times.size() ? List.of(times.get(column)) : samples;
        for (int place = 0; place < sources.size(); place++) {
            double[] part = all.read(sources.get(place), from / size, (to + size - 1) / size);
            for (int row = 0; row < part.length; row++) {
                long at = (from / size + row) * size + place - from;
                if (at >= 0 && at < values.length) {
                    values[(int) at] = part[row];
                }
            }
        }
        return values;
    }

    @Override
    public long rows() {
        return all.rows() * samples.size();
    }

    @Override
    public String placeOf(long row) {
        return all.placeOf(row / samples.size());
    }
}
