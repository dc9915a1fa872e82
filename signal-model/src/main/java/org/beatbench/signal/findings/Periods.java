package org.beatbench.signal.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;

/** Parts of a record, in time order; no two touch. */
public record Periods(List<Period> all) {
    public static final Periods NONE = new Periods(List.of());

    /** The samples from {@code from} up to {@code to}. */
    public record Period(long from, long to) {}

    /** Joins those that touch or overlap, and drops empty ones. */
    public static Periods of(Stream<Period> periods) {
        List<Period> joined = new ArrayList<>();
        periods.filter(period -> period.from < period.to)
                .sorted(Comparator.comparingLong(Period::from))
                .forEach(period -> {
                    int last = joined.size() - 1;
                    if (last >= 0 && joined.get(last).to >= period.from) {
                        joined.set(last, new Period(joined.get(last).from, Math.max(joined.get(last).to, period.to)));
                    } else {
                        joined.add(period);
                    }
                });
        return new Periods(List.copyOf(joined));
    }

    public Periods plus(Periods other) {
        return of(Stream.concat(all.stream(), other.all.stream()));
    }

    public Periods minus(Periods other) {
        List<Period> rest = new ArrayList<>();
        for (Period period : all) {
            long from = period.from;
            for (Period cut : other.meeting(period.from, period.to)) {
                rest.add(new Period(from, cut.from));
                from = cut.to;
            }
            rest.add(new Period(from, period.to));
        }
        return of(rest.stream());
    }

    /** Those that share a sample with a range. */
    public List<Period> meeting(long from, long to) {
        int first = Sorted.firstFrom(all, Period::to, from + 1.0);
        return all.subList(first, Math.max(first, Sorted.firstFrom(all, Period::from, (double) to)));
    }

    public boolean meets(long from, long to) {
        return !all.isEmpty() && !meeting(from, to).isEmpty();
    }

    public boolean contains(long sample) {
        return meets(sample, sample + 1);
    }

    /** How many samples of a range they hold. */
    public long within(long from, long to) {
        return meeting(from, to).stream()
                .mapToLong(period -> Math.min(to, period.to) - Math.max(from, period.from))
                .sum();
    }

    public long total() {
        return all.stream().mapToLong(period -> period.to - period.from).sum();
    }
}
