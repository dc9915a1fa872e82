package org.beatbench.signal.filter.noise;

import java.util.Random;
import java.util.SplittableRandom;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * Gaussian noise, white or confined to the band of a common disturbance. Recorded noise is burstier than any of these.
 */
public enum SyntheticNoise implements NoiseSource {
    WHITE("White noise", 0, 0),
    BASELINE("Baseline wander (synthetic)", 0.05, 0.5),
    MUSCLE("Muscle noise (synthetic)", 15, 120),
    MOTION("Electrode motion (synthetic)", 1, 8);

    private static final int ORDER = 2;

    private final String title;
    private final double lowHz;
    private final double highHz;

    SyntheticNoise(String title, double lowHz, double highHz) {
        this.title = title;
        this.lowHz = lowHz;
        this.highHz = highHz;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Signal signal(double rateHz, long length, int lead) {
        Signal white = BlockSignal.of(rateHz, length, (from, to) -> {
            // Seeded by the block, so that a window holds the same noise whatever was read before it.
            Random random = new Random(new SplittableRandom(from * 1024 + lead).nextLong());
            float[] samples = new float[(int) (to - from)];
            for (int i = 0; i < samples.length; i++) {
                // The filters take their first sample for a standing offset, which noise does not have.
                samples[i] = from + i == 0 ? 0 : (float) random.nextGaussian();
            }
            return samples;
        });
        return this == WHITE ? white : Signals.causal(white, Cascade.bandPass(ORDER, rateHz, lowHz, highHz));
    }
}
