package org.beatbench.detectors.screen;

import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.PacingSpikes;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** What the screening network reads of a lead: its shape alone, at a steady size, whatever the gain. */
public final class ScreenInput {
    public static final int RATE_HZ = 128;

    /** The seconds that one run of the network decides. */
    public static final int SECONDS = 120;

    /** The samples that the network reads on each side of those seconds. */
    public static final int MARGIN = 352;

    /** The samples on each side from which the size is taken. */
    public static final int SIZE_REACH = 2 * RATE_HZ;

    /** A wave of this many times the mean size takes half the range. */
    private static final float KNEE = 4;

    /** What the network says of each second, in the order of its outputs. */
    public enum Sign {
        FIBRILLATION,
        POOR,
        UNREADABLE
    }

    private ScreenInput() {}

    public static int length(int seconds) {
        return seconds * RATE_HZ + 2 * MARGIN;
    }

    /** Returns a lead that is {@link #filtered} only once, for steps that work on the same hour or so. */
    public static Signal filteredOnce(Signal lead) {
        return KnownLead.near(lead);
    }

    /** Returns the lead without pacing spikes, at {@link #RATE_HZ} and from 0.7 to 40 Hz. */
    public static Signal filtered(Signal lead) {
        if (lead instanceof KnownLead known && known.filtered().isPresent()) {
            return known.filtered().get();
        }
        return Signals.zeroPhase(
                Signals.resampled(PacingSpikes.removedFrom(lead), RATE_HZ),
                Cascade.highPass(1, RATE_HZ, 0.7).then(Cascade.lowPass(2, RATE_HZ, 40)),
                3);
    }

    /**
     * Returns the network's input for filtered samples that have {@link #SIZE_REACH} more on each side. A gap becomes
     * silence.
     */
    public static float[] of(float[] samples) {
        double[] sums = new double[samples.length + 1];
        int[] counts = new int[samples.length + 1];
        for (int i = 0; i < samples.length; i++) {
            boolean known = !Float.isNaN(samples[i]);
            sums[i + 1] = sums[i] + (known ? Math.abs(samples[i]) : 0);
            counts[i + 1] = counts[i] + (known ? 1 : 0);
        }
        float[] input = new float[samples.length - 2 * SIZE_REACH];
        for (int i = 0; i < input.length; i++) {
            int end = i + 2 * SIZE_REACH;
            float size = (float) (sums[end] - sums[i]) / (counts[end] - counts[i]);
            float value = samples[i + SIZE_REACH];
            input[i] = size > 0 && !Float.isNaN(value) ? value / (KNEE * size + Math.abs(value)) : 0;
        }
        return input;
    }
}
