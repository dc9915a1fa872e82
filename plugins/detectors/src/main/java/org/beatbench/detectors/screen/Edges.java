package org.beatbench.detectors.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.record.Signal;

/**
 * Moves the edges of unreadable time from whole seconds to the beats. Going in from either side, beats are kept as long
 * as each resembles one of the good beats on that side.
 */
record Edges(Signal filtered, double rateHz, long[] beats) {
    private static final int KNOWN_BEATS = 12;
    private static final int STEADY_BEATS = 5;
    private static final int SHAPE_REACH = 16;
    private static final double ALIKE = 0.85;

    /** A readable stretch of up to this length, beside unreadable time, must repeat a beat at least this often. */
    private static final double LONGEST_LULL_SECONDS = 120;

    private static final double SLOWEST_SECONDS = 8;

    /** Beats may be missing from a longer interval. */
    private static final double LONGEST_SECONDS = 2;

    /** The time beside a kept beat that stays readable with it. */
    static final double CLEARANCE_SECONDS = 0.2;

    /**
     * Returns the unreadable samples with their edges moved to the beats. The network places an edge to about a second,
     * so beats are doubted from that far out.
     */
    Periods fitted(Periods unreadable, long length) {
        Periods whole = Periods.between(0, length);
        Periods near = unreadable.widened(Math.round(rateHz)).and(whole);
        Periods doubted =
                near.all().isEmpty() ? near : near.plus(whole.minus(near).where(this::isLullInNoise));
        long clearance = Math.round(CLEARANCE_SECONDS * rateHz);
        return Periods.of(doubted.all().stream().map(period -> {
            int first = Sorted.firstWhere(beats.length, beat -> beats[beat] >= period.from());
            int last = Sorted.firstWhere(beats.length, beat -> beats[beat] >= period.to()) - 1;
            int left = lastKept(first, last + 1, 1, doubted);
            int right = lastKept(last, first - 1, -1, doubted);
            if (left >= last && last >= first && last + 1 < beats.length && isNear(last, last + 1)) {
                return new Periods.Period(0, 0);
            }
            return new Periods.Period(
                    left >= first ? beats[left] + clearance : period.from(),
                    right <= last && right > left ? beats[right] - clearance : period.to());
        }));
    }

    /** Returns the times within some periods in which beat after beat has the same shape, which noise does not do. */
    Periods steady(Periods doubted) {
        Stream.Builder<Periods.Period> runs = Stream.builder();
        for (Periods.Period period : doubted.all()) {
            List<float[]> run = new ArrayList<>();
            for (int beat = Sorted.firstWhere(beats.length, i -> beats[i] >= period.from());
                    beat < beats.length && beats[beat] < period.to();
                    beat++) {
                float[] shape = shape(beat);
                if (!run.isEmpty()
                        && !(isNear(beat - 1, beat)
                                && isLikeAny(shape, run.subList(Math.max(0, run.size() - 3), run.size())))) {
                    run.clear();
                }
                run.add(shape);
                if (run.size() >= STEADY_BEATS) {
                    runs.add(new Periods.Period(beats[beat + 1 - STEADY_BEATS], beats[beat] + 1));
                }
            }
        }
        return Periods.of(runs.build());
    }

    /**
     * Tells whether a readable stretch is only a lull in noise. Noise has quiet spells that the network passes. Unlike
     * an ECG's, their peaks do not come again in the same shape.
     */
    private boolean isLullInNoise(Periods.Period clearing) {
        if (clearing.length() > LONGEST_LULL_SECONDS * rateHz) {
            return false;
        }
        List<float[]> shapes = IntStream.range(
                        Sorted.firstWhere(beats.length, beat -> beats[beat] >= clearing.from()),
                        Sorted.firstWhere(beats.length, beat -> beats[beat] >= clearing.to()))
                .mapToObj(this::shape)
                .toList();
        long repeated = IntStream.range(1, shapes.size())
                .filter(beat -> isLikeAny(shapes.get(beat), shapes.subList(Math.max(0, beat - KNOWN_BEATS), beat)))
                .count();
        return repeated < Math.max(2, Math.max(shapes.size() / 3.0, clearing.length() / rateHz / SLOWEST_SECONDS));
    }

    /**
     * Walks from {@code start} towards {@code end}, and returns the last beat that is kept, or the beat before
     * {@code start} if none is.
     */
    private int lastKept(int start, int end, int direction, Periods doubted) {
        List<float[]> known = IntStream.rangeClosed(1, KNOWN_BEATS)
                .map(back -> start - direction * back)
                .filter(beat -> beat >= 0 && beat < beats.length && !doubted.contains(beats[beat]))
                .mapToObj(this::shape)
                .toList();
        int beat = start;
        while (beat != end && !known.isEmpty() && isNear(beat, beat - direction) && isLikeAny(shape(beat), known)) {
            beat += direction;
        }
        return beat - direction;
    }

    private boolean isNear(int one, int other) {
        return Math.abs(beats[one] - beats[other]) < LONGEST_SECONDS * rateHz;
    }

    private static boolean isLikeAny(float[] shape, List<float[]> known) {
        return known.stream().anyMatch(other -> Values.likeness(shape, other) > ALIKE);
    }

    private float[] shape(int beat) {
        double place = beats[beat] / rateHz * filtered.rateHz();
        return Values.level(Values.at(filtered, place, SHAPE_REACH, SHAPE_REACH + 1), false);
    }
}
