package org.beatbench.signal.events;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;

/** The RR intervals of a {@link Labelling}, as far as they can be trusted, and the rates that they give. */
public final class Pulse {
    /**
     * The lowest and highest rate are means over this long, the length of a strip, so that one interval sets neither.
     */
    public static final double WINDOW_SECONDS = 10;

    private static final double LEAST_PART_SECONDS = 8;
    private static final double LONGEST_STRIP_SECONDS = 30;

    public static final double PAUSE_SECONDS = 2;

    /** A longer interval counts as lost signal, not as a pause. */
    public static final double LONGEST_PAUSE_SECONDS = 60;
    /** A longer silence at either end of a record counts as lost signal, since no second beat can make it a pause. */
    private static final double LONGEST_AT_AN_END_SECONDS = 10;

    /** A rate in beats a minute, and the sample in the middle of the beats that have it. */
    public record Reading(double rate, long sample) {}

    /** The lowest, mean and highest rate. They are empty or NaN if too few intervals can be trusted. */
    public record Rates(Optional<Reading> lowest, double mean, Optional<Reading> highest) {}

    private final long[] samples;
    private final double rateHz;
    private final Periods unreadable;
    private final Periods unknown;
    /** Which intervals can be trusted, indexed by the beat that ends each. */
    private final BitSet trusted = new BitSet();

    private final Lazy<Rates> overall = new Lazy<>(() -> rates(Long.MIN_VALUE, Long.MAX_VALUE));

    Pulse(Labelling side) {
        samples = side.samples();
        rateHz = side.rateHz();
        Periods flutter = side.episodes(EventKind.VF);
        unreadable = side.episodes(EventKind.UNREADABLE)
                .plus(side.vocabulary().isEmpty() ? Periods.NONE : silences(side.length(), flutter));
        // Where a reviewer relabelled a detector's fibrillation as a tachycardia, no beats were sought.
        Periods tachycardia = side.episodes(EventKind.VT)
                .where(episode -> side.firstFrom(episode.from() + 1) == side.firstFrom(episode.to()));
        unknown = unreadable.plus(flutter).plus(side.marked().ambiguous()).plus(tachycardia);
        for (int beat = 1; beat < samples.length; beat++) {
            trusted.set(
                    beat,
                    !unknown.meets(samples[beat - 1], samples[beat])
                            && !side.marked().doubted().meets(samples[beat - 1], samples[beat] + 1));
        }
    }

    private Periods silences(long length, Periods flutter) {
        Stream.Builder<Periods.Period> silent = Stream.builder();
        for (int beat = 0; beat <= samples.length; beat++) {
            Periods.Period gap = new Periods.Period(
                    beat == 0 ? 0 : samples[beat - 1], beat == samples.length ? length : samples[beat]);
            double longest = samples.length == 0
                    ? 0
                    : beat == 0 || beat == samples.length ? LONGEST_AT_AN_END_SECONDS : LONGEST_PAUSE_SECONDS;
            if (gap.to() - gap.from() - flutter.within(gap.from(), gap.to()) > longest * rateHz) {
                silent.add(gap);
            }
        }
        return Periods.of(silent.build()).minus(flutter);
    }

    /** Returns the periods that the labelling calls unreadable, and those in which it has no beats for too long. */
    public Periods unreadable() {
        return unreadable;
    }

    /** Returns the periods in which beats may be missing. */
    Periods unknown() {
        return unknown;
    }

    boolean isTrusted(int beat) {
        return trusted.get(beat);
    }

    /** Returns the rates of the intervals that end in a range of samples. */
    public Rates rates(long from, long to) {
        Reading lowest = null, highest = null;
        // No window is longer than its ten seconds and one interval that can be trusted.
        double earliest = from - (WINDOW_SECONDS + LONGEST_PAUSE_SECONDS) * rateHz;
        int end = 0;
        int runEnd = 0;
        for (int start = Sorted.firstWhere(samples.length, beat -> samples[beat] >= earliest);
                start < samples.length && samples[start] < to;
                start++) {
            runEnd = runEnd > start ? runEnd : trusted.nextClearBit(start + 1);
            for (end = Math.max(end, start);
                    end < runEnd && samples[end] - samples[start] < WINDOW_SECONDS * rateHz; ) {
                end++;
            }
            long middle = end < runEnd ? (samples[start] + samples[end]) / 2 : to;
            if (middle >= from && middle < to) {
                double rate = 60 * rateHz * (end - start) / (samples[end] - samples[start]);
                lowest = lowest == null || rate < lowest.rate ? new Reading(rate, middle) : lowest;
                highest = highest == null || rate > highest.rate ? new Reading(rate, middle) : highest;
            }
        }
        return new Rates(Optional.ofNullable(lowest), mean(from, to), Optional.ofNullable(highest));
    }

    private double mean(long from, long to) {
        int first = Sorted.firstWhere(samples.length, beat -> samples[beat] >= from);
        BitSet own =
                trusted.get(first, Math.max(first, Sorted.firstWhere(samples.length, beat -> samples[beat] >= to)));
        long time = 0;
        for (int run = own.nextSetBit(0), end; run >= 0; run = own.nextSetBit(end)) {
            end = own.nextClearBit(run);
            time += samples[first + end - 1] - samples[first + run - 1];
        }
        return 60 * rateHz * own.cardinality() / time;
    }

    /** Returns the rates of the whole record. */
    Rates overall() {
        return overall.get();
    }

    /** Returns the RR interval that ends at a beat; NaN if there is none that can be trusted. */
    public double intervalMs(int beat) {
        return trusted.get(beat) ? 1000 * (samples[beat] - samples[beat - 1]) / rateHz : Double.NaN;
    }

    /** Returns an axis limit: a multiple of 500 ms above all but the longest 0.2% of the intervals. */
    public double usualLimitMs() {
        double longest = trusted.stream()
                .mapToDouble(this::intervalMs)
                .sorted()
                .skip(trusted.cardinality() * 998L / 1000)
                .findFirst()
                .orElse(1000);
        return 500 * Math.ceil(Math.max(1, 1.05 * longest / 500));
    }

    /**
     * Returns the mean rate of a part of the paper, or of the eight seconds around a shorter one. Where beats may be
     * missing, a strip has none, and a longer part has one only if most of it is known.
     */
    public double between(double fromSeconds, double toSeconds) {
        double seconds = Math.max(toSeconds - fromSeconds, LEAST_PART_SECONDS);
        long from = Math.round((fromSeconds + toSeconds - seconds) / 2 * rateHz);
        long to = from + Math.round(seconds * rateHz);
        int first = Sorted.firstWhere(samples.length, beat -> samples[beat] >= from);
        boolean known = unknown.within(from, to) <= (seconds > LONGEST_STRIP_SECONDS ? (to - from) / 2 : 0);
        return known && first < samples.length
                ? mean(samples[first] + 1, Math.max(to, samples[first] + 1))
                : Double.NaN;
    }

    /** The rates in equal parts of a range of samples. */
    public List<Rates> trend(long from, long to, int parts) {
        return IntStream.range(0, parts)
                .mapToObj(part -> rates(from + (to - from) * part / parts, from + (to - from) * (part + 1) / parts))
                .toList();
    }
}
