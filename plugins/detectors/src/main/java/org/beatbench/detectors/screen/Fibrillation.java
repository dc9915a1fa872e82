package org.beatbench.detectors.screen;

import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Periods;

/**
 * Combines the leads' probabilities of ventricular flutter and fibrillation. A lead counts as far as it can be read.
 */
final class Fibrillation {
    private static final int SMOOTHING_SECONDS = 2;

    /**
     * An episode's probability passes {@code SURE} somewhere, and the episode lasts while it stays above
     * {@code LASTING}.
     */
    private static final double SURE = 0.8;

    private static final double LASTING = 0.2;

    /**
     * An episode goes on through a lapse of {@code LAPSE_SECONDS}, and through the longer limit if the lapse is
     * unreadable.
     */
    private static final int LAPSE_SECONDS = 4;

    private static final int UNREADABLE_LAPSE_SECONDS = 30;

    /** Smaller waves are asystole by the usual convention of 0.1 mV from peak to peak. */
    private static final double LEAST_MILLIVOLTS = 0.05;

    /** The least weight, so that unreadable leads still have a mean. */
    private static final float FLOOR = 0.05f;

    private final float[] sums;
    private final float[] weights;

    Fibrillation(int seconds) {
        sums = new float[seconds];
        weights = new float[seconds];
    }

    /**
     * Returns the periods, in seconds, in which this lead may be fibrillating, so that another lead is worth asking.
     */
    static Periods suspected(LeadSeconds lead) {
        return SecondRuns.where(lead.count(), second -> lead.sign(ScreenInput.Sign.FIBRILLATION, second) > LASTING);
    }

    /** Adds a lead, or a part of one that begins at this second. */
    void add(LeadSeconds lead, int first) {
        for (int second = 0; second < Math.min(lead.count(), sums.length - first); second++) {
            boolean large = lead.sizes.reaches(second, LEAST_MILLIVOLTS);
            float weight = FLOOR + (large ? 1 - lead.sign(ScreenInput.Sign.UNREADABLE, second) : 0);
            sums[first + second] += large ? weight * lead.sign(ScreenInput.Sign.FIBRILLATION, second) : 0;
            weights[first + second] += weight;
        }
    }

    /** Returns the episodes of flutter or fibrillation. They and {@code unreadable} are in seconds. */
    Periods episodes(Periods unreadable) {
        float[] each = Values.of(sums.length, second -> sums[second] / weights[second]);
        Periods runs = SecondRuns.above(SecondRuns.smoothed(each, SMOOTHING_SECONDS), SURE, LASTING)
                .bridged(LAPSE_SECONDS);
        Periods hidden = runs.bridged(UNREADABLE_LAPSE_SECONDS)
                .minus(runs)
                .where(lapse -> unreadable.within(lapse.from(), lapse.to()) >= lapse.length() - LAPSE_SECONDS);
        // Smoothing spreads an episode over the beats beside it, which are given back.
        return Periods.of(runs.plus(hidden).all().stream().map(run -> {
            int from = (int) run.from();
            int to = (int) run.to();
            while (from < to && each[from] < LASTING) {
                from++;
            }
            while (from < to && each[to - 1] < LASTING) {
                to--;
            }
            return new Periods.Period(from, to);
        }));
    }

    double probability(int from, int to) {
        return IntStream.range(from, Math.min(to, sums.length))
                .mapToDouble(second -> sums[second] / weights[second])
                .average()
                .orElse(0);
    }
}
