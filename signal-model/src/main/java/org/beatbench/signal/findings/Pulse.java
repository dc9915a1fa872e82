package org.beatbench.signal.findings;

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
    private static final double WINDOW_SECONDS = 10;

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

    /** The first and the last beat of each window that gives a rate, in time order. */
    private final int[] firsts;

    private final int[] lasts;
    private int windows;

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
        firsts = new int[samples.length];
        lasts = new int[samples.length];
        for (int first = trusted.nextSetBit(0); first >= 0; first = trusted.nextSetBit(trusted.nextClearBit(first))) {
            read(first - 1, trusted.nextClearBit(first) - 1);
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

    private void read(int firstBeat, int lastBeat) {
        int end = firstBeat;
        for (int start = firstBeat; start < lastBeat; start++) {
            while (end <= lastBeat && samples[end] - samples[start] < WINDOW_SECONDS * rateHz) {
                end++;
            }
            if (end <= lastBeat) {
                firsts[windows] = start;
                lasts[windows++] = end;
            }
        }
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
        int lowest = -1, highest = -1;
        double least = Double.MAX_VALUE, most = 0;
        for (int window = windowFrom(from), end = windowFrom(to); window < end; window++) {
            double rate = rateOf(window);
            if (rate < least) {
                least = rate;
                lowest = window;
            }
            if (rate > most) {
                most = rate;
                highest = window;
            }
        }
        return new Rates(reading(lowest), mean(from, to), reading(highest));
    }

    private int windowFrom(long sample) {
        return Sorted.firstWhere(windows, window -> middleOf(window) >= sample);
    }

    private long middleOf(int window) {
        return (samples[firsts[window]] + samples[lasts[window]]) / 2;
    }

    private double rateOf(int window) {
        return 60 * rateHz * (lasts[window] - firsts[window]) / (samples[lasts[window]] - samples[firsts[window]]);
    }

    private Optional<Reading> reading(int window) {
        return window < 0 ? Optional.empty() : Optional.of(new Reading(rateOf(window), middleOf(window)));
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
