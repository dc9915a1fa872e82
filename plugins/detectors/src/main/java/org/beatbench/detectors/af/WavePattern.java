package org.beatbench.detectors.af;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.Signal;

/**
 * What {@code af} reads of the signal: a few numbers for each beat that say whether it follows the same P wave as its
 * neighbours, and whether its QRS is like theirs. None depends on the lead's gain or sign.
 */
public final class WavePattern {
    public static final int CHANNELS = 10;
    /** The channel that holds the correlation of a beat's P wave with those of the late beats around it. */
    public static final int P_LIKENESS = 1;
    /**
     * The first of the three channels that compare a size with the QRS's, and so depend on the lead and the recorder.
     */
    public static final int FIRST_SIZE = 6;

    /** In samples at the screening's rate: the window before and after the mark, and the parts of it. */
    private static final int BEFORE = 54;

    private static final int AFTER = 12;
    private static final int QRS_REACH = 11;
    private static final int LONGEST_ONSET = 20;
    private static final int P_LENGTH = 28;
    /** At a fast rate, only this much before the QRS is free of the last T wave. */
    private static final int NEAR_P_LENGTH = 17;

    private static final int P_CLEARANCE = 2;
    /** The QRS begins with the first slope that passes this share of its steepest. */
    private static final double STEEP = 0.15;
    /** The beats on each side that a beat is compared with: on both sides at once, and on one side alone. */
    private static final int REACH = 7;

    private static final int SIDE = 3;

    private WavePattern() {}

    /** Tells whether the beats come with a signal in which P waves could be seen. */
    static boolean hasSignal(LeadBeats beats) {
        return beats.lead().length() > 0 && beats.lead().rateHz() >= BeatFinder.LOWEST_RATE_HZ;
    }

    /**
     * Returns the numbers of the beats from {@code from} up to {@code to}. They are all 0 for a beat without a signal.
     */
    public static float[][] of(LeadBeats beats, int from, int to) {
        return of(beats, () -> ScreenInput.filtered(beats.analysed()), from, to);
    }

    /** As the other, for a caller who keeps the filtered lead from one call to the next. */
    static float[][] of(LeadBeats beats, Supplier<Signal> filtered, int from, int to) {
        int first = Math.max(0, from - REACH);
        int count = Math.min(beats.count(), to + REACH) - first;
        float[][] numbers = new float[to - from][CHANNELS];
        if (!hasSignal(beats) || count <= 0) {
            return numbers;
        }
        Signal lead = filtered.get();
        float[][] windows = new float[count][];
        Arrays.setAll(windows, i -> window(lead, beats.seconds(first + i) * ScreenInput.RATE_HZ));
        float[] intervals = Values.of(count, i -> beats.intervalSeconds(first + i));
        float[] usual = RunningMedian.of(intervals, REACH);
        for (int beat = Math.max(0, from); beat < Math.min(beats.count(), to); beat++) {
            int at = beat - first;
            if (windows[at].length > 0) {
                numbers[beat - from] = measure(windows, at, other -> intervals[other] >= 0.97f * usual[at]);
            }
        }
        return numbers;
    }

    /** Returns the samples around a place that lies between two of them, or none where there is a gap. */
    private static float[] window(Signal lead, double place) {
        float[] window = Values.at(lead, place, BEFORE, AFTER);
        return Values.hasGap(window) ? new float[0] : window;
    }

    /** Before a beat that is not {@code late}, the last T wave looks just as much alike as a P wave would. */
    private static float[] measure(float[][] windows, int at, IntPredicate late) {
        float[] own = windows[at];
        float[] usual = mean(windows, at - REACH, at + REACH, other -> other != at && late.test(other));
        float[] earlier = mean(windows, at - SIDE, at - 1, other -> true);
        float[] later = mean(windows, at + 1, at + SIDE, other -> true);
        int end = onset(usual) - P_CLEARANCE;
        float[] p = pWave(own, end, P_LENGTH);
        float[] usualP = pWave(usual, end, P_LENGTH);
        float[] qrs = qrs(own);
        float[] usualQrs = qrs(usual);
        float[] rest = Values.of(P_LENGTH, i -> p[i] - usualP[i]);
        float[] hiss = Values.of(P_LENGTH - 2, i -> own[end - i] - 2 * own[end - i - 1] + own[end - i - 2]);
        return new float[] {
            1,
            (float) Values.correlation(p, usualP),
            (float) Values.correlation(pWave(own, end, NEAR_P_LENGTH), pWave(usual, end, NEAR_P_LENGTH)),
            Values.likeness(p, pWave(earlier, end, P_LENGTH)),
            Values.likeness(p, pWave(later, end, P_LENGTH)),
            balance(usualP, 1, rest),
            balance(usualP, 0.07, usualQrs),
            balance(hiss, 0.05, usualQrs),
            balance(Values.of(qrs.length, i -> qrs[i] - usualQrs[i]), 0.4, usualQrs),
            Values.likeness(qrs, qrs(mean(windows, at - 1, at - 1, other -> true)))
        };
    }

    private static float[] mean(float[][] windows, int first, int last, IntPredicate wanted) {
        float[] sum = new float[BEFORE + AFTER];
        int count = 0;
        for (int beat = Math.max(0, first); beat <= Math.min(windows.length - 1, last); beat++) {
            if (windows[beat].length > 0 && wanted.test(beat)) {
                count++;
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += windows[beat][i];
                }
            }
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= Math.max(1, count);
        }
        return sum;
    }

    /** Returns the smoothed samples before {@code end}, without their mean and slope. */
    private static float[] pWave(float[] window, int end, int length) {
        float[] part = new float[length];
        for (int i = 0, at = end - length; i < length; i++, at++) {
            part[i] = (window[at - 2] + 2 * window[at - 1] + 2 * window[at] + window[at + 1]) / 6;
        }
        return Values.level(part, true);
    }

    private static float[] qrs(float[] window) {
        return Values.level(Arrays.copyOfRange(window, BEFORE - QRS_REACH, BEFORE + QRS_REACH + 1), false);
    }

    /** Compares two waves by size, from -1 to 1. It is 0 where the first is {@code share} of the second. */
    private static float balance(float[] one, double share, float[] other) {
        double first = Math.sqrt(Values.dot(one, one) / one.length);
        double second = share * Math.sqrt(Values.dot(other, other) / other.length);
        return (float) ((first - second) / (first + second + Float.MIN_NORMAL));
    }

    /**
     * Returns the index at which the QRS begins. A wide QRS begins long before its mark, and would otherwise pass for a
     * P wave that never changes.
     */
    private static int onset(float[] beat) {
        float[] slopes = Values.of(beat.length - 1, i -> Math.abs(beat[i + 1] - beat[i]));
        float steepest = 0;
        for (int i = BEFORE - LONGEST_ONSET; i < slopes.length; i++) {
            steepest = Math.max(steepest, slopes[i]);
        }
        int onset = BEFORE;
        for (int i = BEFORE; i >= BEFORE - LONGEST_ONSET && onset - i <= 3; i--) {
            onset = slopes[i] > STEEP * steepest ? i : onset;
        }
        return onset;
    }
}
