package org.beatbench.signal.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * Finds a pacemaker's spikes: waves of at most about 8 ms that rise from a flat line and fall back to it. No QRS is so
 * brief.
 */
public final class PacingSpikes {
    /** No spikes are sought below this rate, since a QRS may then be a single sample too. */
    private static final double LOWEST_RATE_HZ = 200;

    /** Below this rate, a faint spike cannot be told from a notch of the QRS. */
    private static final double FAINT_RATE_HZ = 400;

    private static final double REACH_SECONDS = 0.0055;

    /** A spike's height is at least this many times the mean change of the signal over {@link #REACH_SECONDS}. */
    private static final float OVER_USUAL = 8;

    /** A spike's height is also at least this many times the change just beside it. */
    private static final float OVER_FLANKS = 3;

    private static final float FAINT_OVER_FLANKS = 2;

    private PacingSpikes() {}

    /** Returns the lead with a straight line in place of each spike. */
    public static Signal removedFrom(Signal lead) {
        int margin = 4 * reach(lead.rateHz());
        return lead.rateHz() < LOWEST_RATE_HZ
                ? lead
                : BlockSignal.of(lead.rateHz(), lead.length(), (from, to) -> {
                    float[] samples = lead.read(from - margin, to + margin);
                    remove(samples, lead.rateHz());
                    return Arrays.copyOfRange(samples, margin, samples.length - margin);
                });
    }

    /**
     * Returns the places of the spikes in the samples around one beat, down to those that only just stand out of the
     * noise. Noise makes such a spike now and then, so they count only where beat after beat has one.
     */
    public static BitSet faintIn(float[] samples, double rateHz) {
        if (rateHz < FAINT_RATE_HZ) {
            return remove(samples.clone(), rateHz);
        }
        BitSet spikes = new BitSet();
        int reach = reach(rateHz);
        double[] bends = IntStream.range(reach, samples.length - reach)
                .mapToDouble(i -> Math.abs(samples[i] - (samples[i - reach] + samples[i + reach]) / 2))
                .toArray();
        double least = OVER_USUAL * new Median().evaluate(bends);
        for (int i = 2 * reach; i < samples.length - 2 * reach; i++) {
            spikes.set(i, bends[i - reach] > least && isSpike(samples, i, reach, FAINT_OVER_FLANKS));
        }
        return spikes;
    }

    /** Removes the spikes in place, and returns their places. */
    public static BitSet remove(float[] samples, double rateHz) {
        BitSet spikes = new BitSet();
        int reach = reach(rateHz);
        float least = rateHz < LOWEST_RATE_HZ ? Float.POSITIVE_INFINITY : OVER_USUAL * usualChange(samples, reach);
        for (int i = 2 * reach, end = samples.length - 2 * reach; i < end; i++) {
            float change = samples[i] - samples[i - reach];
            if ((change > least || change < -least) && isSpike(samples, i, reach, OVER_FLANKS)) {
                // The spike's flanks go too, or they would pass for a small beat where the heart does not respond.
                float step = (samples[i + 2 * reach] - samples[i - 2 * reach]) / (4 * reach);
                for (int at = i - 2 * reach + 1; at < i + 2 * reach; at++) {
                    samples[at] = samples[at - 1] + step;
                }
                spikes.set(i);
            }
        }
        return spikes;
    }

    private static boolean isSpike(float[] samples, int at, int reach, float overFlanks) {
        float rise = samples[at] - samples[at - reach];
        float fall = samples[at] - samples[at + reach];
        if (!(rise * fall > 0)) {
            return false;
        }
        float flanks = Math.abs(samples[at - reach] - samples[at - 2 * reach])
                + Math.abs(samples[at + reach] - samples[at + 2 * reach]);
        return Math.min(Math.abs(rise), Math.abs(fall)) > overFlanks * flanks;
    }

    /** Returns the mean change over {@code reach} samples. Every seventh sample is enough to estimate it. */
    private static float usualChange(float[] samples, int reach) {
        float sum = 0;
        int count = 0;
        for (int i = reach; i < samples.length; i += 7) {
            // Java's quick compiler takes the size of a double without a branch, but not that of a float.
            float change = (float) Math.abs((double) (samples[i] - samples[i - reach]));
            if (!Float.isNaN(change)) {
                sum += change;
                count++;
            }
        }
        return sum / count;
    }

    private static int reach(double rateHz) {
        return (int) Math.ceil(REACH_SECONDS * rateHz);
    }
}
