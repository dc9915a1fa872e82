package org.beatbench.formats.table.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How far the rate wanders within a table, leaving out gaps and what lasts only a few seconds.
 *
 * @param row about where it changes most
 */
public record RateRange(double lowestHz, double highestHz, long row) {
    private static final double STRETCH_SECONDS = 3;
    private static final int FEWEST_STAMPS = 4;

    /** Rows that come this many times faster than usual are a backlog. */
    private static final double BACKLOG = 5;

    /** Measures the rate over stretches of a few seconds. {@code seconds} is the length of the stamps' unit. */
    static RateRange of(Stamps stamps, NavigableSet<Long> breaks, ClockPass pass, double seconds) {
        double usualHz = 1 / (pass.step() * seconds);
        long apart = Math.max(
                FEWEST_STAMPS,
                Math.round(STRETCH_SECONDS
                        * usualHz
                        * (double) stamps.count()
                        / (double) (stamps.row(stamps.count() - 1) + 1)));
        List<Double> rates = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        for (long from = 0, to = apart; to < stamps.count(); from = to, to += apart) {
            double missing = pass.gaps().subMap(stamps.row(from), false, stamps.row(to), true).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            double rateHz = (double) (stamps.row(to) - stamps.row(from))
                    / (seconds * (stamps.time(to) - stamps.time(from) - missing));
            if (breaks.subSet(from, false, to, true).isEmpty() && rateHz > 0 && rateHz < BACKLOG * usualHz) {
                rates.add(rateHz);
                starts.add(from);
            }
        }
        double[] lasting = IntStream.range(2, rates.size())
                .mapToDouble(at ->
                        rates.subList(at - 2, at + 1).stream().sorted().toList().get(1))
                .toArray();
        long row = IntStream.range(1, lasting.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> Math.abs(lasting[at] - lasting[at - 1])))
                .map(at -> stamps.row(bend(stamps, breaks, starts.get(at), starts.get(at + 2))))
                .orElse(0L);
        return new RateRange(
                Arrays.stream(lasting).min().orElse(usualHz),
                Arrays.stream(lasting).max().orElse(usualHz),
                row);
    }

    /**
     * The stamp between two others at which the clock begins anew, or else the one that is furthest from an even pace.
     */
    private static long bend(Stamps stamps, NavigableSet<Long> breaks, long from, long to) {
        double step = (stamps.time(to) - stamps.time(from)) / (double) (stamps.row(to) - stamps.row(from));
        return breaks.subSet(from, false, to, true).stream()
                .findFirst()
                .orElseGet(() -> LongStream.rangeClosed(from, to)
                        .boxed()
                        .max(Comparator.comparingDouble(at -> Math.abs(stamps.excess(from, at, step))))
                        .orElse(from));
    }

    /** Returns the share by which the highest rate exceeds the lowest. */
    public double spread() {
        return highestHz / lowestHz - 1;
    }
}
