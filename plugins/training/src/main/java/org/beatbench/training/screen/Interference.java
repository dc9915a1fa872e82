package org.beatbench.training.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/** Draws random signals that are not ECG, at the screening network's rate and at no particular strength. */
public final class Interference {
    private static final int RATE_HZ = ScreenInput.RATE_HZ;

    /** The end of each noise record is left for testing. */
    private static final int TRAINING_SECONDS = 1200;

    private final List<float[]> recorded = new ArrayList<>();

    /** Reads the noise records. A record that is listed twice is drawn twice as often. */
    public Interference(List<EcgRecord> noiseRecords) {
        for (EcgRecord record : noiseRecords) {
            for (int lead : record.readableLeads()) {
                Signal filtered = ScreenInput.filtered(record.signal(lead));
                recorded.add(filtered.read(0, Math.min(filtered.length(), (long) TRAINING_SECONDS * RATE_HZ)));
            }
        }
    }

    /** Draws the noise that moving electrodes, muscles and amplifiers add to an ECG. */
    public float[] noise(int length, SplittableRandom chance) {
        if (recorded.isEmpty() || chance.nextDouble() < 0.25) {
            double lowHz = Math.exp(chance.nextDouble(-1, 3));
            return coloured(length, lowHz, lowHz * chance.nextDouble(7, 40), chance);
        }
        float[] first = recorded(length, chance);
        if (chance.nextDouble() < 0.4) {
            float[] second = recorded(length, chance);
            float share = (float) chance.nextDouble(-1, 1);
            for (int i = 0; i < length; i++) {
                first[i] += share * second[i];
            }
        }
        return first;
    }

    /**
     * Draws the signal of a channel that has no ECG on it: noise, hum, a pulse, a slow wave, a counter, a test signal
     * or an amplifier that swings from rail to rail.
     */
    float[] alone(int length, SplittableRandom chance) {
        int kind = chance.nextInt(13);
        if (kind > 10) {
            return pulse(length, chance);
        }
        if (kind < 5) {
            return kind < 2 ? coloured(length, 0.7, 40, chance) : noise(length, chance);
        }
        double hz = kind == 5 ? chance.nextDouble(12, 62) : Math.exp(chance.nextDouble(-2, kind < 8 ? 0.35 : 0.9));
        double second = chance.nextDouble(0.5);
        double shift = chance.nextDouble(2 * Math.PI);
        double wander = kind == 7 ? 0.3 : 0;
        double duty = chance.nextDouble(0.25, 0.5);
        double hiss = Math.exp(chance.nextDouble(-8, -2));
        float[] samples = new float[length];
        double turns = chance.nextDouble();
        for (int i = 0; i < length; i++) {
            turns += (kind == 10 && chance.nextDouble() < 0.02 ? chance.nextDouble() : 0)
                    + hz / RATE_HZ * (1 + wander * StrictMath.sin(shift + i / 200.0));
            double angle = 2 * Math.PI * turns;
            double wave = switch (kind) {
                case 5 -> StrictMath.sin(angle);
                case 6, 7 -> StrictMath.sin(angle) + second * StrictMath.sin(2 * angle + shift);
                case 8 -> turns % 1;
                default -> turns % 1 < duty ? 1 : 0;
            };
            float up = chance.nextFloat();
            samples[i] = (float) (wave + hiss * (up - chance.nextFloat()));
        }
        Cascade.highPass(1, RATE_HZ, 0.7).then(Cascade.lowPass(2, RATE_HZ, 40)).runBothWays(samples);
        return samples;
    }

    /** Draws a pulse or a blood pressure: a quick rise, a slow fall and a second, smaller wave. */
    private static float[] pulse(int length, SplittableRandom chance) {
        float[] samples = new float[length];
        double interval = RATE_HZ * Math.exp(chance.nextDouble(-0.8, 0.3));
        double unrest = chance.nextDouble() < 0.3 ? 0.25 : 0.02;
        double rise = RATE_HZ * chance.nextDouble(0.04, 0.11);
        double fall = rise * chance.nextDouble(1, 2.5);
        double echo = chance.nextDouble(0.1, 0.65);
        double delay = RATE_HZ * chance.nextDouble(0.2, 0.38);
        for (double beat = -RATE_HZ * chance.nextDouble(1, 2);
                beat < length + RATE_HZ;
                beat += interval * (1 + unrest * chance.nextDouble(-1, 1))) {
            for (int i = (int) Math.max(0, beat - RATE_HZ / 2.0); i < Math.min(length, beat + RATE_HZ); i++) {
                double first = (i - beat) / (i < beat ? rise : fall);
                double second = (i - beat - delay) / fall;
                samples[i] +=
                        (float) (StrictMath.exp(-first * first / 2) + echo * StrictMath.exp(-second * second / 2));
            }
        }
        Cascade.highPass(1, RATE_HZ, 0.7).runBothWays(samples);
        return samples;
    }

    /** Draws the tremor of a limb, which alone would look like flutter. Its waves are about 1 high. */
    static float[] tremor(int length, double lowestHz, SplittableRandom chance) {
        double hz = chance.nextDouble(lowestHz, 8);
        double wander = chance.nextDouble(3);
        double swell = chance.nextDouble(0.5);
        double shift = chance.nextDouble(100);
        return Values.of(
                length,
                i -> (1 + swell * StrictMath.sin(shift + i / 70.0))
                        * StrictMath.sin(
                                2 * Math.PI * hz * i / RATE_HZ + wander * StrictMath.sin(2 * shift + i / 110.0)));
    }

    /** Draws recorded noise at a random pace, and perhaps backwards, since there is little of it. */
    private float[] recorded(int length, SplittableRandom chance) {
        float[] source = recorded.get(chance.nextInt(recorded.size()));
        double pace = Math.exp(chance.nextDouble(-0.35, 0.35)) * (chance.nextBoolean() ? 1 : -1);
        int period = source.length - 1;
        double start = chance.nextInt(period);
        float sign = chance.nextBoolean() ? 1 : -1;
        return Values.of(length, i -> {
            double at = Math.abs(start + i * pace) % (2 * period);
            return sign * between(source, Math.min(at, 2 * period - at));
        });
    }

    private static float[] coloured(int length, double lowHz, double highHz, SplittableRandom chance) {
        float[] samples = new float[length];
        for (int i = 1; i < length - 1; i++) {
            samples[i] = chance.nextFloat() + chance.nextFloat() - chance.nextFloat() - chance.nextFloat();
        }
        Cascade.bandPass(1, RATE_HZ, Math.max(0.7, lowHz), Math.min(40, highHz)).runBothWays(samples);
        return samples;
    }

    /** Interpolates linearly at a fractional index, and returns NaN outside the array. */
    static float between(float[] samples, double at) {
        if (at < 0 || at > samples.length - 1) {
            return Float.NaN;
        }
        int left = Math.min((int) at, samples.length - 2);
        return samples[left] + (float) (at - left) * (samples[left + 1] - samples[left]);
    }
}
