package org.beatbench.detectors.screen;

import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.Signal;

/**
 * What the size of a lead says of each second. The network knows no sizes, so it cannot tell a jolt from a beat, or a
 * pause from an amplifier that has stopped following the heart.
 */
final class Sizes {
    /** A second is quiet below this share of the usual QRS. */
    private static final double QUIET = 0.2;
    /** A wave of this many usual QRS heights beside a stillness is an electrode coming off. */
    private static final double TUG = 2.5;
    /** No heart makes a wave that passes both this many usual QRS heights and this many millivolts. */
    private static final double JOLT = 4;

    private static final double JOLT_MILLIVOLTS = 7;
    /** An amplifier is overloaded where the lead lies this far off its baseline, by both measures, for this long. */
    private static final double OVERLOAD = 1.2;

    private static final double OVERLOAD_MILLIVOLTS = 1.5;
    private static final double OVERLOAD_SECONDS = 0.5;
    private static final double BASELINE_SECONDS = 5;
    /** A usual QRS outside this range means that the lead's unit is wrong, or that it has none. */
    private static final double LEAST_QRS_MILLIVOLTS = 0.006;

    private static final double MOST_QRS_MILLIVOLTS = 20;
    private static final double TRACE_OF_HUM = 0.05;
    private static final int USUAL_REACH_SECONDS = 60;

    private final Signal lead;
    private final float[] peaks;
    private final float[] hums;
    private final float[] usualPeaks;
    private final float usualPeak;

    /**
     * Finds the usual size of a lead's QRS.
     *
     * @param peaks the largest absolute filtered value of each second
     * @param hums the mean change of the unfiltered lead within half a cycle of the mains; NaN in a gap
     * @param readable the seconds in which the network sees an ECG
     */
    Sizes(Signal lead, float[] peaks, float[] hums, IntPredicate readable, IntPredicate fibrillating) {
        this.lead = lead;
        this.peaks = peaks;
        this.hums = hums;
        int[] clean = IntStream.range(0, peaks.length - 1)
                .filter(second -> readable.test(second) && !fibrillating.test(second) && !isDead(second))
                .toArray();
        float[] medians = RunningMedian.of(
                Values.of(clean.length, i -> Math.max(peaks[clean[i]], peaks[clean[i] + 1])), USUAL_REACH_SECONDS);
        usualPeaks = Values.of(
                peaks.length,
                second -> clean.length == 0
                        ? Float.NaN
                        : medians[
                                Math.min(clean.length - 1, Sorted.firstWhere(clean.length, i -> clean[i] >= second))]);
        usualPeak = Values.quantile(
                Values.of(peaks.length, second -> readable.test(second) && !isDead(second) ? peaks[second] : Float.NaN),
                0.75);
    }

    /** Returns the height of the ECG in millivolts if no heart could make it, or else empty. */
    OptionalDouble impossibleQrs() {
        return usualPeak < LEAST_QRS_MILLIVOLTS || usualPeak > MOST_QRS_MILLIVOLTS
                ? OptionalDouble.of(usualPeak)
                : OptionalDouble.empty();
    }

    /**
     * Returns a size in the lead's own unit. Where that unit cannot be right, the usual QRS counts as one millivolt.
     */
    private double inUnits(double millivolts) {
        return millivolts * impossibleQrs().orElse(1);
    }

    boolean reaches(int second, double millivolts) {
        return peaks[second] >= inUnits(millivolts);
    }

    /** Tells whether the lead is a straight line, or all that the filter leaves of it is a trace of hum. */
    private boolean isDead(int second) {
        return hums[second] == 0 || peaks[second] == 0 || peaks[second] < TRACE_OF_HUM * hums[second];
    }

    /** Tells whether the signal is far smaller than the QRS, or there is none. */
    boolean isQuiet(int second) {
        return isDead(second) || peaks[second] < QUIET * usualPeaks[second];
    }

    /** Tells whether most of some seconds hold no wave as high as a QRS, and no hum. */
    boolean lacksQrs(Periods.Period run) {
        // In a strip, the P waves of a long standstill would themselves be the usual size.
        float qrs = Math.max(usualPeaks[(int) run.from()], usualPeak);
        return hums[(int) (run.from() + run.to()) / 2] < QUIET * qrs
                && Values.quantile(peaks, (int) run.from(), (int) run.to(), 0.5) < qrs / 2;
    }

    boolean isJolt(int second) {
        return peaks[second] > JOLT * usualPeaks[second] && reaches(second, JOLT_MILLIVOLTS);
    }

    /** Tells whether the middle of some seconds is free of hum. */
    boolean isFlat(Periods.Period run) {
        int middle = (int) (run.from() + run.to()) / 2;
        return hums[middle] < QUIET * usualPeaks[middle];
    }

    /**
     * Tells whether some still seconds could be a pause of the heart. An electrode that comes off jolts the signal,
     * lets hum in or overloads the amplifier. At an end of the lead, the two cannot be told apart, and the answer is
     * no.
     */
    boolean couldBePause(Periods.Period run) {
        int first = (int) run.from();
        int end = (int) run.to();
        return run.length() <= Pulse.LONGEST_PAUSE_SECONDS
                && first > 0
                && end < peaks.length
                && IntStream.of(first - 2, first - 1, end, end + 1)
                        .noneMatch(second ->
                                second >= 0 && second < peaks.length && peaks[second] > TUG * usualPeaks[first])
                && isFlat(run)
                && !isOverloaded(new Periods.Period(samples(first), samples(end)));
    }

    /** Tells whether the lead leaves its baseline in these samples or just before, so that it may have missed beats. */
    boolean isOverloaded(Periods.Period period) {
        float[] inside = lead.read(
                period.from() - samples(1),
                Math.min(period.to(), period.from() + samples(Pulse.LONGEST_PAUSE_SECONDS)));
        float[] before = lead.read(period.from() - samples(1 + BASELINE_SECONDS), period.from() - samples(1));
        float[] after = lead.read(period.to() + samples(1), period.to() + samples(1 + BASELINE_SECONDS));
        float[] baselines = {Values.quantile(before, 0.5), Values.quantile(after, 0.5)};
        // A baseline that wanders as far during the beats shows no overload.
        double limit = Math.max(
                Math.max(OVERLOAD * usualPeaks[(int) (period.from() / lead.rateHz())], inUnits(OVERLOAD_MILLIVOLTS)),
                Math.min(wander(before), wander(after)));
        return IntStream.range(0, inside.length)
                        .filter(i -> Math.abs(inside[i] - baselines[0]) > limit
                                && Math.abs(inside[i] - baselines[1]) > limit)
                        .count()
                > samples(OVERLOAD_SECONDS);
    }

    private static double wander(float[] samples) {
        return 1.5 * (Values.quantile(samples, 0.9) - Values.quantile(samples, 0.1));
    }

    private long samples(double seconds) {
        return Math.round(seconds * lead.rateHz());
    }
}
