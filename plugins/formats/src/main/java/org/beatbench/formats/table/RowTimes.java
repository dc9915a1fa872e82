package org.beatbench.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beatbench.formats.table.clock.RateRange;
import org.beatbench.formats.table.clock.SampleClock;
import org.beatbench.formats.table.clock.Stamps;
import org.beatbench.formats.table.clock.TimeUnits;
import org.beatbench.formats.table.clock.UnusableTimes;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.file.Waveform;

/**
 * Where a table's rows lie in time.
 *
 * @param missing the number of samples that are missing before a row, by row
 */
record RowTimes(double rateHz, NavigableMap<Long, Long> missing, List<String> warnings) {
    /** A stated rate and a fitted one that are closer than this agree. */
    private static final double AGREEING = 0.02;

    /**
     * A rate that wanders by more than this share gets a warning. One that changes by more than {@link #CHANGING} is
     * refused, since it would invent arrhythmias.
     */
    private static final double WANDERING = 0.04;

    private static final double CHANGING = 0.15;

    private static final double LONGEST_GAPS_SECONDS = 14 * 86_400;

    /** Works out the rate and the gaps. If a rate is {@code given}, the time columns can only warn. */
    static RowTimes of(NumberTable table, ColumnRoles roles, OptionalDouble given) {
        RowTimes timing =
                given.isPresent() ? even(given.getAsDouble(), overruled(table, roles, given.getAsDouble())) : null;
        boolean steady = false;
        if (timing == null) {
            OptionalDouble stated = table.stated().rateHz();
            try {
                SampleClock clock = steadiestClock(table, roles, stated);
                steady = clock.isSteady();
                timing = fitted(table, clock, stated);
            } catch (UnusableTimes e) {
                if (stated.isEmpty()) {
                    throw new BadInputException(
                            table.file(),
                            e.describe(table::placeOf)
                                    + (roles.times().isEmpty()
                                                    && roles.signals().size() == 1
                                            ? ". For RR intervals, give the unit s or ms"
                                            : ""),
                            e);
                }
                timing = even(stated.getAsDouble(), List.of());
            }
        }
        return (steady ? timing : timing.counted(table, roles)).told(table);
    }

    /** Returns a warning if the file itself tells of another rate than the given one. */
    private static List<String> overruled(NumberTable table, ColumnRoles roles, double givenHz) {
        OptionalDouble own = table.stated().rateHz();
        String source = "it states ";
        if (own.isEmpty()) {
            try {
                own = OptionalDouble.of(steadiestClock(table, roles, own).rateHz());
                source = "its times give ";
            } catch (UnusableTimes e) {
                return List.of();
            }
        }
        return Math.abs(own.getAsDouble() / givenHz - 1) > AGREEING
                ? List.of(source + Decimal.exact(own.getAsDouble()) + " Hz, but the given " + Decimal.exact(givenHz)
                        + " Hz is used")
                : List.of();
    }

    private static RowTimes even(double rateHz, List<String> warnings) {
        return new RowTimes(rateHz, new TreeMap<>(), warnings);
    }

    /**
     * Fits a clock to each time column and returns the steadiest. A device's own clock is steadier than that of the
     * phone or computer that logged it.
     */
    private static SampleClock steadiestClock(NumberTable table, ColumnRoles roles, OptionalDouble stated) {
        List<UnusableTimes> failures = new ArrayList<>();
        SampleClock best = null;
        List<Integer> namedFirst = roles.times().stream()
                .sorted(Comparator.comparing(
                        index -> !table.columns().get(index).isTime()))
                .toList();
        for (int index : namedFirst) {
            Column column = table.columns().get(index);
            try {
                SampleClock clock = SampleClock.fit(
                        Stamps.of(table.rows(), new ColumnValues(table, index)::get, column.clock()),
                        new TimeUnits(
                                column.clock() ? "s" : column.unit().isEmpty() ? column.name() : column.unit(),
                                stated));
                if (clock.isSteady()) {
                    return clock;
                }
                best = best == null || clock.unsteadiness() < best.unsteadiness() ? clock : best;
            } catch (UnusableTimes e) {
                failures.add(e);
            }
        }
        if (best == null) {
            throw failures.isEmpty() ? UnusableTimes.noRate("has no time column") : failures.get(0);
        }
        return best;
    }

    private static RowTimes fitted(NumberTable table, SampleClock clock, OptionalDouble stated) {
        List<String> warnings = new ArrayList<>();
        double rateHz = stated.isPresent() && !clock.isSteady() ? stated.getAsDouble() : clock.rateHz();
        if (stated.isPresent() && Math.abs(clock.rateHz() / stated.getAsDouble() - 1) > AGREEING) {
            warnings.add("it states " + Decimal.exact(stated.getAsDouble()) + " Hz, but its times give "
                    + Decimal.exact(clock.rateHz()) + " Hz; " + Decimal.exact(rateHz) + " Hz is used");
        } else if (stated.isEmpty() && !clock.isSteady()) {
            warnings.add("the times are uneven or shared by several rows, so the samples are spaced evenly at the "
                    + Decimal.exact(rateHz) + " Hz that fits them best");
        }
        RateRange range = clock.range();
        if (range.spread() > WANDERING) {
            String change = "near " + table.placeOf(range.row()) + " the rate of its times changes, between "
                    + Math.round(range.lowestHz()) + " and " + Math.round(range.highestHz()) + " Hz";
            if (range.spread() > CHANGING && stated.isEmpty()) {
                throw new BadInputException(
                        table.file(),
                        change + "; split the file there or, to ignore the times, " + ReadOptions.ASK_FOR_RATE);
            }
            long off = Math.round(100 * Math.max(range.highestHz() / rateHz - 1, 1 - range.lowestHz() / rateHz));
            warnings.add(change + ", so heart rates may be off by up to " + off + "%");
        }
        Map.Entry<Long, Double> jump = clock.jumps().firstEntry();
        if (jump != null) {
            warnings.add(table.placeOf(jump.getKey()) + ": the clock jumps "
                    + (jump.getValue() < 0 ? "back" : "ahead") + " by " + span(Math.abs(jump.getValue()))
                    + (clock.jumps().size() > 1
                            ? " (the first of " + clock.jumps().size() + " jumps)"
                            : "")
                    + "; the rows are taken to follow without a break, so the RR interval at "
                    + timeOf(jump.getKey(), clock.missing(), rateHz) + " may be wrong");
        }
        return new RowTimes(rateHz, clock.missing(), warnings);
    }

    /** Formats the time of a row in the record or, if a gap precedes the row, the time at which that begins. */
    private static String timeOf(long row, NavigableMap<Long, Long> missing, double rateHz) {
        long before = missing.headMap(row).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        return ClockTime.format((double) (row + before) / rateHz, 1);
    }

    private static String span(double seconds) {
        return seconds < 1
                ? Decimal.significant(1000 * seconds) + " ms"
                : seconds < 2 * 86_400
                        ? ClockTime.length(seconds)
                        : Decimal.grouped(Math.round(seconds / 86_400)) + " days";
    }

    private RowTimes counted(NumberTable table, ColumnRoles roles) {
        return IntStream.range(0, table.columns().size())
                .filter(index -> !table.columns().get(index).isTime())
                .filter(index -> roles.times().contains(index)
                        || (roles.signals().size() > 1 && roles.shapeOf(index) == Waveform.STILL))
                .boxed()
                .flatMap(index -> Counter.in(table, index).stream())
                .findFirst()
                .map(counter -> new RowTimes(rateHz, counter.joinedWith(missing, (long) rateHz), warnings))
                .orElse(this);
    }

    /** Returns a copy with a warning about any gaps, and with the file's name before each warning. */
    private RowTimes told(NumberTable table) {
        List<String> all = new ArrayList<>(warnings);
        if (!missing.isEmpty()) {
            Map.Entry<Long, Long> longest = Collections.max(missing.entrySet(), Map.Entry.comparingByValue());
            double total =
                    missing.values().stream().mapToDouble(Long::doubleValue).sum() / rateHz;
            if (total > LONGEST_GAPS_SECONDS) {
                throw new BadInputException(
                        table.file(),
                        table.placeOf(longest.getKey())
                                + ": the gaps in the times are over the limit of 14 days in all; to ignore them, "
                                + ReadOptions.ASK_FOR_RATE);
            }
            all.add("samples are missing for " + span(total)
                    + (missing.size() == 1
                            ? " before "
                            : " in " + Decimal.grouped(missing.size()) + " gaps, the longest before ")
                    + table.placeOf(longest.getKey()) + ", at " + timeOf(longest.getKey(), missing, rateHz));
        }
        return new RowTimes(
                rateHz,
                missing,
                all.stream().map(text -> table.file() + ": " + text).toList());
    }
}
