package org.beatbench.training.holter;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws the ways in which a sinus rhythm changes its rate, as a factor on each beat's interval. */
record SinusSwings(int beats, SplittableRandom chance) {
    /** Draws a rate that follows the breath, either smoothly or in steps between fast and slow. */
    double[] breathing() {
        double breath = chance.nextDouble(0.2, 1.6);
        double depth = chance.nextDouble(0.1, 0.28);
        double squareness = chance.nextDouble(0.3, 2);
        double pace = Math.exp(chance.nextDouble(-0.15, 0.25));
        double[] factors = new double[beats];
        double phase = 0;
        for (int beat = 0; beat < beats; beat++) {
            phase += breath * chance.nextDouble(0.6, 1.4);
            factors[beat] =
                    pace * Math.exp(depth * Math.tanh(squareness * StrictMath.sin(phase)) / Math.tanh(squareness));
        }
        return factors;
    }

    /** Draws a rate that now and then rises over some beats, stays high for a while, and falls again. */
    double[] surges() {
        double[] factors = new double[beats];
        Arrays.fill(factors, 1);
        for (int beat = chance.nextInt(60); beat < beats; beat += chance.nextInt(20, 120)) {
            double depth = chance.nextDouble(0.15, 0.55);
            int rise = (int) (depth * chance.nextDouble(18, 70));
            int fall = (int) (depth * chance.nextDouble(14, 90));
            int length = rise + (int) Math.exp(chance.nextDouble(6)) + fall;
            for (int i = 0; i < length && beat < beats; i++, beat++) {
                double share = Math.min(1, Math.min((double) i / rise, (double) (length - i) / fall));
                factors[beat] = Math.exp(-depth * share * share * (3 - 2 * share));
            }
        }
        return factors;
    }

    /** Draws a rate that falls at once for one beat or for minutes: to a half in a block, and less in sleep. */
    double[] slowings() {
        double slowing = chance.nextBoolean() ? 2 : chance.nextDouble(1.25, 2);
        double ends = Math.exp(chance.nextDouble(-5, -0.7));
        double starts = Math.exp(chance.nextDouble(-5, -3));
        double[] factors = new double[beats];
        boolean slow = false;
        for (int beat = 0; beat < beats; beat++) {
            slow ^= chance.nextDouble() < (slow ? ends : starts);
            factors[beat] = slow ? slowing : 1;
        }
        return factors;
    }
}
