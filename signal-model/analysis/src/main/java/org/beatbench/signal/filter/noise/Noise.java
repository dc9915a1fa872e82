package org.beatbench.signal.filter.noise;

import java.util.concurrent.atomic.AtomicReference;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * Noise at a signal-to-noise ratio of {@code 10 log10(signal power / noise power)}, as in equation 2 of Busia et al.
 * 2024. Unlike there, power is taken about the mean, so that a lead's offset does not count as signal.
 */
public record Noise(NoiseSource source, double snrDb) {
    public static final int LOWEST_DB = -20;
    public static final int HIGHEST_DB = 60;

    private static final int WINDOWS = 64;
    private static final int WINDOW_SAMPLES = 16_384;

    public Noise {
        if (!(snrDb >= LOWEST_DB && snrDb <= HIGHEST_DB)) {
            throw new SettingException(
                    "the signal-to-noise ratio must be from " + LOWEST_DB + " to " + HIGHEST_DB + " dB");
        }
    }

    public String title() {
        return source.title() + " at " + Decimal.exact(snrDb) + " dB";
    }

    /**
     * Returns the lead with noise added; {@code index} is its index in the record. Gaps in the lead stay gaps, and a
     * gap in the noise adds nothing.
     */
    public Signal addTo(Signal lead, int index) {
        Signal noise = source.signal(lead.rateHz(), lead.length(), index);
        // The powers are measured on the first read, since that takes a pass over both signals.
        AtomicReference<double[]> meanAndFactor = new AtomicReference<>(new double[0]);
        return BlockSignal.of(lead.rateHz(), lead.length(), (from, to) -> {
            double[] mix = meanAndFactor.updateAndGet(known -> known.length > 0 ? known : meanAndFactor(lead, noise));
            float[] samples = lead.read(from, to);
            float[] added = noise.read(from, to);
            for (int i = 0; i < samples.length; i++) {
                samples[i] += Float.isNaN(added[i]) ? 0 : (float) (mix[1] * (added[i] - mix[0]));
            }
            return samples;
        });
    }

    private double[] meanAndFactor(Signal lead, Signal noise) {
        Moments ofNoise = Moments.of(noise);
        double wanted = Moments.of(lead).variance / Math.pow(10, snrDb / 10);
        return new double[] {ofNoise.mean, ofNoise.variance > 0 ? Math.sqrt(wanted / ofNoise.variance) : 0};
    }

    /**
     * The mean and variance of a whole signal of up to 2^20 samples, or of 64 evenly spread windows of a longer one.
     */
    private record Moments(double mean, double variance) {
        static Moments of(Signal signal) {
            double sum = 0;
            double squares = 0;
            long count = 0;
            for (long from = 0; from < signal.length(); from += Math.max(WINDOW_SAMPLES, signal.length() / WINDOWS)) {
                for (float value : signal.read(from, from + WINDOW_SAMPLES)) {
                    if (!Float.isNaN(value)) {
                        sum += value;
                        squares += (double) value * value;
                        count++;
                    }
                }
            }
            double mean = sum / Math.max(1, count);
            return new Moments(mean, Math.max(0, squares / Math.max(1, count) - mean * mean));
        }
    }
}
