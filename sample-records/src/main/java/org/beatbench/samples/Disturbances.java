package org.beatbench.samples;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** What a lead picks up besides the beats. Each method adds to the lead's millivolts. */
record Disturbances(double[] millivolts, double rateHz, Random random) {
    void baselineWander(double size) {
        for (int tone = 0; tone < 4; tone++) {
            double hz = random.nextDouble(0.03, 0.3);
            double phase = random.nextDouble(2 * Math.PI);
            add(
                    0,
                    millivolts.length / rateHz,
                    seconds -> size / 2 * StrictMath.sin(2 * Math.PI * hz * seconds + phase));
        }
    }

    void muscle(double from, double to, double size) {
        add(from, to, seconds -> size * random.nextGaussian());
    }

    /** Adds sudden steps of an electrode's potential, each fading within a second. */
    void electrodeMotion(double from, double to) {
        for (double start = from; start < to; start += random.nextDouble(0.4, 1.2)) {
            double began = start;
            double size = random.nextDouble(-0.9, 0.9);
            add(
                    start,
                    start + 2,
                    seconds -> size
                            * (StrictMath.exp((began - seconds) / 0.25) - StrictMath.exp((began - seconds) / 0.05)));
        }
    }

    /** Adds the f waves of atrial fibrillation, near 6 Hz and never quite regular. */
    void fibrillationWaves(double from, double to, double size) {
        add(from, to, seconds -> {
            double phase =
                    2 * Math.PI * 6.1 * seconds + 2.5 * StrictMath.sin(1.9 * seconds) + StrictMath.sin(5.3 * seconds);
            return size
                    * (1 + 0.4 * StrictMath.sin(0.9 * seconds))
                    * (StrictMath.sin(phase) + 0.35 * StrictMath.sin(2 * phase));
        });
    }

    private void add(double from, double to, DoubleUnaryOperator bySeconds) {
        for (int i = (int) Math.ceil(from * rateHz); i < Math.min(millivolts.length, to * rateHz); i++) {
            millivolts[i] += bySeconds.applyAsDouble(i / rateHz);
        }
    }
}
