package org.beatbench.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Parts of a record, in time order; no two touch. */
public record Periods(List<Period> all) {
    public static final Periods NONE = new Periods(List.of());

    /** The samples from {@code from} up to {@code to}. */
    public record Period(long from, long to) {
        public long length() {
            return to - from;
        }
    }

    /** Sorts the periods, joins those that touch or overlap, and drops empty ones. */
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

    /** Returns the periods that share a sample with the range from {@code from} up to {@code to}. */
    public List<Period> meeting(long from, long to) {
        int first = Sorted.firstFrom(all, Period::to, from + 1.0);
        return all.subList(first, Math.max(first, Sorted.firstFrom(all, Period::from, (double) to)));
    }

    public boolean meets(long from, long to) {
        int first = all.isEmpty() ? 0 : Sorted.firstWhere(all.size(), index -> all.get(index).to > from);
        return first < all.size() && all.get(first).from < to;
    }

    public boolean contains(long sample) {
        return meets(sample, sample + 1);
    }

    /** Returns how many samples of a range lie in these periods. */
    public long within(long from, long to) {
        long held = 0;
        for (Period period : all.isEmpty() ? all : meeting(from, to)) {
            held += Math.min(to, period.to) - Math.max(from, period.from);
        }
        return held;
    }

    public long total() {
        return all.stream().mapToLong(period -> period.to - period.from).sum();
    }

    public static Periods between(long from, long to) {
        return of(Stream.of(new Period(from, to)));
    }

    /** Returns the intersection of these periods with the others. */
    public Periods and(Periods other) {
        return minus(minus(other));
    }

    /** Returns the periods, each made longer by this many samples at both ends. */
    public Periods widened(long samples) {
        return of(all.stream().map(period -> new Period(period.from - samples, period.to + samples)));
    }

    public Periods shifted(long samples) {
        return of(all.stream().map(period -> new Period(period.from + samples, period.to + samples)));
    }

    /** Returns the periods with every gap of at most this many samples filled. */
    public Periods bridged(long samples) {
        return widened((samples + 1) / 2).widened(-((samples + 1) / 2));
    }

    /** Returns the periods with every gap filled that lies wholly within the others. */
    public Periods bridgedOver(Periods others) {
        return plus(gaps().where(gap -> others.within(gap.from, gap.to) == gap.length()));
    }

    /** Returns what lies between the first period and the last, and is in none. */
    public Periods gaps() {
        return all.isEmpty()
                ? NONE
                : between(all.get(0).from, all.get(all.size() - 1).to).minus(this);
    }

    public Periods where(Predicate<Period> wanted) {
        return new Periods(all.stream().filter(wanted).toList());
    }
}
