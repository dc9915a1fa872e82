package org.beatbench.detectors.af;

import java.util.function.IntFunction;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.RunningMedian;

/**
 * What {@code af} reads of the rhythm: six numbers for each RR interval that say how it stands to its neighbours.
 * Ectopic beats make a rhythm irregular too, but its intervals recur; in fibrillation they do not. Only sums, products
 * and quotients are used, so the inputs are the same on every machine.
 */
public final class RrPattern {
    static final int CHANNELS = 6;
    /** Those six, one that marks an unknown interval, and those of the signal. */
    public static final int ALL_CHANNELS = CHANNELS + 1 + WavePattern.CHANNELS;

    /** The intervals that one run of the network decides. With more, an input would not fit into a board's message. */
    public static final int DECIDED = 108;
    /** The same for the models that read intervals alone. */
    static final int BARE_DECIDED = 126;
    /** The intervals that a run reads on each side of those. */
    public static final int MARGIN = 65;

    public static final int LENGTH = DECIDED + 2 * MARGIN;

    /** The further intervals on each side that the numbers are worked out from. */
    public static final int CONTEXT = 13;

    /** The intervals that one run needs, and how many of them lie before the first that it decides. */
    public static final int NEEDED = LENGTH + 2 * CONTEXT;

    public static final int LEAD_IN = MARGIN + CONTEXT;

    private static final float USUAL_SECONDS = 0.75f;

    /** A relative difference of this size takes half the range, so that int8 keeps the small ones apart. */
    private static final float KNEE = 0.06f;

    private RrPattern() {}

    /** Returns the seconds before a beat, or NaN where they are not known, as outside the record or across a break. */
    public static float interval(LeadBeats beats, int beat) {
        return beat < 1 || beat >= beats.count() || beats.followsBreak(beat) ? Float.NaN : limited(beats, beat);
    }

    /** Returns an interval as the models of intervals alone read it, for which the record is mirrored at its ends. */
    static float mirrored(LeadBeats beats, int beat) {
        int last = Math.max(1, beats.count() - 2);
        int folded = Math.floorMod(beat - 1, 2 * last);
        return limited(beats, 1 + Math.min(folded, 2 * last - folded));
    }

    private static float limited(LeadBeats beats, int beat) {
        return (float) Math.max(0.15, Math.min(3, beats.intervalSeconds(beat)));
    }

    /**
     * Returns the network's input for one run. {@code intervals} reach {@link #CONTEXT} further on each side than the
     * input does. {@code waves} gives the numbers of {@link WavePattern} by the same index.
     */
    public static float[] input(float[] intervals, IntFunction<float[]> waves) {
        float[] input = input(intervals, ALL_CHANNELS);
        for (int place = CHANNELS, at = CONTEXT; place < input.length; place += ALL_CHANNELS, at++) {
            input[place] = Float.isNaN(intervals[at]) ? -1 : 0;
            System.arraycopy(waves.apply(at), 0, input, place + 1, WavePattern.CHANNELS);
        }
        return input;
    }

    /** Returns an input of this many channels, of which it fills the first six. They stay 0 for an unknown interval. */
    static float[] input(float[] intervals, int channels) {
        float[] input = new float[(intervals.length - 2 * CONTEXT) * channels];
        float[] medians = RunningMedian.of(intervals, 4);
        for (int place = 0, at = CONTEXT; place < input.length; place += channels, at++) {
            float own = intervals[at];
            if (Float.isNaN(own)) {
                continue;
            }
            float nearest = 2;
            float nearestPair = 2;
            int alike = 0;
            int known = 0;
            for (int lag = 1 - CONTEXT; lag < CONTEXT; lag++) {
                float apart = Math.abs(difference(own, intervals[at + lag]));
                if (lag != 0 && !Float.isNaN(apart)) {
                    float pair = Math.max(apart, Math.abs(difference(intervals[at - 1], intervals[at + lag - 1])));
                    known++;
                    alike += apart < KNEE / 2 ? 1 : 0;
                    nearest = Math.abs(lag) <= 4 ? Math.min(nearest, apart) : nearest;
                    nearestPair = pair < nearestPair ? pair : nearestPair;
                }
            }
            input[place] = Math.max(-1, Math.min(1, difference(own, USUAL_SECONDS)));
            input[place + 1] = Float.isNaN(intervals[at - 1]) ? 0 : pressed(difference(own, intervals[at - 1]));
            input[place + 2] = pressed(difference(own, medians[at]));
            input[place + 3] = 2 * pressed(nearest) - 1;
            input[place + 4] = Float.isNaN(intervals[at - 1]) ? 0 : 2 * pressed(nearestPair) - 1;
            input[place + 5] = 2f * alike / Math.max(1, known) - 1;
        }
        return input;
    }

    private static float difference(float one, float other) {
        return 2 * (one - other) / (one + other);
    }

    private static float pressed(float difference) {
        return difference / (KNEE + Math.abs(difference));
    }
}
