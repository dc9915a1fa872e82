package org.beatbench.formats.table.clock;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One even clock that fits a table's time stamps.
 *
 * @param missing the number of samples that are missing before a row, by row
 * @param jumps the seconds by which the clock was set at a row, by row
 * @param unsteadiness how far the stamps stray from the clock, in samples
 */
public record SampleClock(
        double rateHz,
        NavigableMap<Long, Long> missing,
        NavigableMap<Long, Double> jumps,
        double unsteadiness,
        RateRange range) {
    private static final double LONGEST_GAP_SECONDS = 86_400;
    private static final double LONGEST_JITTER_SECONDS = 2;
    private static final double CHECKED_SECONDS = 5;

    /** Where a sketch's loop takes longer now and then, only a pause of this many samples is a gap. */
    private static final double UNEVEN_STEPS = 4;

    private static final double[] COMMON_RATES_HZ = {100, 125, 128, 130, 200, 250, 256, 300, 360, 500, 512, 1000, 1024};

    /** Whether the stamps are those of the converter's own clock, but for their rounding. */
    public boolean isSteady() {
        return unsteadiness < 0.35;
    }

    public static SampleClock fit(Stamps stamps, TimeUnits units) {
        double step = stamps.usualStep();
        if (!(step > 0)) {
            throw UnusableTimes.noRate("the times do not rise");
        }
        double seconds = units.seconds(step, stamps.time(stamps.count() / 2));
        if (!(step * seconds >= 1e-6 && step * seconds <= 1e3)) {
            throw UnusableTimes.noRate("the times give no rate up to 1,000,000 Hz");
        }
        long checkedRows = Math.round(CHECKED_SECONDS / (step * seconds));
        NavigableMap<Long, Double> jumps = new TreeMap<>();
        NavigableSet<Long> breaks = breaks(stamps, step, seconds, checkedRows, jumps);
        ClockPass pass = settled(stamps, breaks, step, stamps.areCoarse() ? 1.2 * step : 0, checkedRows);
        boolean uneven = hasTooManyGaps(stamps, pass) || hasRaggedGaps(pass);
        if (uneven) {
            pass = settled(stamps, breaks, stamps.meanStep(), UNEVEN_STEPS * step, checkedRows);
        }
        if (hasTooManyGaps(stamps, pass) || !(pass.step() > step / 2)) {
            throw UnusableTimes.at(pass.gaps().isEmpty() ? 0 : pass.gaps().firstKey(), "the times are too uneven");
        }
        double fitted = pass.step();
        NavigableMap<Long, Long> missing = new TreeMap<>();
        pass.gaps().forEach((row, time) -> missing.put(row, Math.max(1, Math.round(time / fitted))));
        double rounding = Math.ulp(stamps.time(stamps.count() - 1)) / (fitted * (double) stamps.count());
        return new SampleClock(
                roundest(1 / (fitted * seconds), Math.min(0.01, 1e-9 + pass.doubt() + rounding)),
                missing,
                jumps,
                pass.scatter() / fitted + (uneven || stamps.arePacked() ? 1 : 0),
                RateRange.of(stamps, breaks, pass, seconds));
    }

    /**
     * Returns the stamps from which the clock begins anew. Those that the user should hear of go into {@code jumps}.
     */
    private static NavigableSet<Long> breaks(
            Stamps stamps, double step, double seconds, long checkedRows, Map<Long, Double> jumps) {
        NavigableSet<Long> breaks = new TreeSet<>(Set.of(0L));
        long last = stamps.count() - 1;
        // Stamps that step back all the time have jitter, and no small step of theirs is a jump.
        boolean orderly = LongStream.rangeClosed(1, last)
                        .filter(at -> stamps.time(at) < stamps.time(at - 1))
                        .count()
                <= 2 + stamps.row(last) / (100 * checkedRows + 1);
        for (long at = 1; at <= last; at++) {
            double excess = stamps.excess(at - 1, at, step);
            boolean back = stamps.time(at) < stamps.time(at - 1);
            boolean set =
                    excess * seconds > LONGEST_GAP_SECONDS || (back && -excess * seconds > LONGEST_JITTER_SECONDS);
            if (back && !set && orderly) {
                Offsets offsets = Offsets.around(stamps, at - 1, breaks.last(), last, checkedRows, step);
                set = -excess > 8 * offsets.scatter() && Math.abs(offsets.shift() - excess) < -excess / 4;
            }
            // A capture often begins or ends within a line, whose stamp is then a part of a number.
            boolean cut = last > 100 && (at == 1 || at == last) && Math.abs(excess) * seconds > LONGEST_JITTER_SECONDS;
            // Lines that say that the leads are off may come faster than samples.
            boolean hurried = stamps.firstRow(at) - stamps.row(at - 1) > 2
                    && stamps.count() > stamps.row(last) / 4
                    && -excess > 0.25 * step * (double) (stamps.row(at) - stamps.row(at - 1))
                    && -excess > 10 * step;
            if (set && !cut) {
                jumps.put(stamps.firstRow(at), excess * seconds);
            }
            if (set || cut || hurried) {
                breaks.add(at);
            }
        }
        return breaks;
    }

    /**
     * Repeats the pass and returns the last. The first measures the jitter, the second the step, and the others check
     * each gap against that step.
     */
    private static ClockPass settled(
            Stamps stamps, NavigableSet<Long> breaks, double step, double shortestGap, long checkedRows) {
        ClockPass.Guess guess =
                new ClockPass(stamps, breaks, new ClockPass.Guess(step, 0, 0, shortestGap, 0)).next(step, 0);
        ClockPass pass = new ClockPass(stamps, breaks, guess);
        for (int round = 0; round < 2 && !pass.gaps().isEmpty() && pass.step() > 0; round++) {
            pass = new ClockPass(stamps, breaks, pass.next(pass.step(), checkedRows));
        }
        return pass;
    }

    private static boolean hasTooManyGaps(Stamps stamps, ClockPass pass) {
        return pass.gaps().size() > 10 + stamps.row(stamps.count() - 1) / 20;
    }

    /**
     * Whether many short gaps are no whole number of steps. Lost samples leave whole steps, but a loop that took longer
     * leaves any time.
     */
    private static boolean hasRaggedGaps(ClockPass pass) {
        double slack = Math.max(0.15, 3.5 * pass.scatter() / pass.step());
        double[] brief = pass.gaps().values().stream()
                .mapToDouble(time -> time / pass.step())
                .filter(steps -> steps < UNEVEN_STEPS)
                .toArray();
        long ragged = Arrays.stream(brief)
                .filter(steps -> Math.abs(steps - Math.rint(steps)) > slack)
                .count();
        return ragged >= 3 && 10 * ragged > 3L * brief.length;
    }

    /** Rounds a fitted rate, by at most {@code share}, to a common rate or else to the fewest decimals. */
    private static double roundest(double rateHz, double share) {
        return DoubleStream.concat(
                        Arrays.stream(COMMON_RATES_HZ),
                        IntStream.range(-1, 9)
                                .mapToDouble(places -> BigDecimal.valueOf(rateHz)
                                        .setScale(places, RoundingMode.HALF_UP)
                                        .doubleValue()))
                .filter(round -> Math.abs(round / rateHz - 1) <= share && Math.abs(round - rateHz) < 2)
                .findFirst()
                .orElse(rateHz);
    }
}
