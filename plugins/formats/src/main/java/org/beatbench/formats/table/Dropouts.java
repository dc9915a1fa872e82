package org.beatbench.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.ClockTime;

/**
 * Where the times beside RR intervals show that some were lost.
 *
 * @param seconds the time that is missing before a row's interval, by row
 */
record Dropouts(NavigableMap<Integer, Double> seconds, List<String> warnings) {
    /** Times that follow the intervals this closely are the device's own, and show even one lost beat. */
    private static final double EXACT_SECONDS = 0.01;

    private static final double SHORTEST_EXACT_SECONDS = 0.25;

    /**
     * The shortest dropout that other times can show, since a phone stamps intervals on arrival, about once a second.
     */
    private static final double SHORTEST_SECONDS = 2.5;

    /** Stamps that are merely late catch up within this many rows. */
    private static final int CATCHING_UP = 20;

    private static final double DAY = 86_400;

    /** Finds the dropouts by comparing the table's times with its {@code intervals}, which are in seconds. */
    static Dropouts in(NumberTable table, ColumnRoles roles, double[] intervals) {
        Dropouts none = new Dropouts(new TreeMap<>(), List.of());
        double[] times = roles.times().stream()
                .filter(index -> !table.columns().get(index).isCounter())
                .flatMap(index -> inSeconds(table, index, intervals).stream())
                .findFirst()
                .orElse(null);
        if (times == null) {
            return none;
        }
        // A row's time may be that of the beat that ends its interval, or of the one that begins it.
        double[] behind = Stream.of(behind(times, intervals, 1), behind(times, intervals, 0))
                .min(Comparator.comparingDouble(Dropouts::scatter))
                .orElseThrow();
        double shortest = scatter(behind) < EXACT_SECONDS ? SHORTEST_EXACT_SECONDS : SHORTEST_SECONDS;
        NavigableMap<Integer, Double> seconds = new TreeMap<>();
        for (int row = 1; row < behind.length; row++) {
            if (behind[row] - behind[row - 1] > shortest) {
                double lasting = Arrays.stream(behind, row, Math.min(behind.length, row + CATCHING_UP))
                                .min()
                                .orElseThrow()
                        - behind[row - 1];
                if (lasting > shortest && lasting < DAY) {
                    seconds.put(row, lasting);
                }
            }
        }
        double lost = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
        double unexplained = behind[behind.length - 1] - behind[0] - lost;
        List<String> warnings = new ArrayList<>();
        if (lost > 0) {
            warnings.add(table.file() + ": its times show that intervals are missing for " + ClockTime.length(lost)
                    + (seconds.size() == 1
                            ? " before "
                            : " in " + Decimal.grouped(seconds.size()) + " places, the first before ")
                    + table.placeOf(seconds.firstKey()) + "; that time counts as unreadable");
        }
        if (Math.abs(unexplained) > 10 + 0.03 * Arrays.stream(intervals).sum()) {
            warnings.add(table.file() + ": the intervals add up to " + ClockTime.length(Math.abs(unexplained))
                    + (unexplained > 0 ? " less" : " more")
                    + " than its times span, so the rows may not be successive beats");
        }
        return new Dropouts(seconds, warnings);
    }

    /**
     * Returns a column's times in seconds since its first; empty if it only counts, lacks a time or has no usual unit.
     */
    private static Optional<double[]> inSeconds(NumberTable table, int column, double[] intervals) {
        Column named = table.columns().get(column);
        double[] times = table.read(column, 0, intervals.length);
        if (times.length < 3
                || !Arrays.stream(times).allMatch(Double::isFinite)
                || (!named.isTime() && Ranks.median(ColumnValues.steps(times)) == 1)) {
            return Optional.empty();
        }
        for (int row = 1; named.clock() && row < times.length; row++) {
            // A time of day begins again at midnight.
            times[row] += DAY * Math.max(0, Math.rint((times[row - 1] - times[row]) / DAY));
        }
        int apart = Math.min(4, times.length - 1);
        double step = Ranks.median(IntStream.range(apart, times.length)
                .mapToDouble(row -> (times[row] - times[row - apart]) / apart)
                .toArray());
        double usual = Ranks.median(intervals);
        return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(unit -> step * unit > usual / 3 && step * unit < 100 * usual)
                .mapToObj(unit -> Arrays.stream(times)
                        .map(time -> (time - times[0]) * unit)
                        .toArray())
                .findFirst();
    }

    /**
     * Returns how far the sum of the earlier intervals lags behind each row's time. The row's own interval is included
     * if {@code own} is 1, and not if it is 0.
     */
    private static double[] behind(double[] times, double[] intervals, int own) {
        double[] behind = new double[times.length];
        double elapsed = 0;
        for (int row = 0; row < times.length; row++) {
            behind[row] = times[row] - elapsed - own * intervals[row];
            elapsed += intervals[row];
        }
        return behind;
    }

    private static double scatter(double[] behind) {
        return Ranks.median(
                Arrays.stream(ColumnValues.steps(behind)).map(Math::abs).toArray());
    }
}
