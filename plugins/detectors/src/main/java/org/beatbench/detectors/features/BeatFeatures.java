package org.beatbench.detectors.features;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * The 20 features of the paper's table 2. The statistics and the spectrum are those of half a second around R,
 * band-passed from 2 to 26 Hz as in the paper. The waves are measured from 0.5 Hz up, since a 2 Hz corner bends the T
 * wave, and nothing is smoothed further, since the paper's 21 samples would flatten the QRS. Both filters are causal.
 */
public final class BeatFeatures {
    static final double RATE_HZ = 360;

    /** The features' titles, in the order of {@link Measured#values}. */
    static final List<String> TITLES = List.of(
            "Mean (mV)",
            "RMS (mV)",
            "Deviation (mV)",
            "Kurtosis",
            "Skewness",
            "Power 2–4 Hz (dB)",
            "Power 4–6 Hz (dB)",
            "Power 6–8 Hz (dB)",
            "Spectral kurtosis",
            "Spectral skewness",
            "R peak (mV)",
            "T peak (mV)",
            "P peak (mV)",
            "RR interval (ms)",
            "QRS duration (ms)",
            "PR interval (ms)",
            "ST interval (ms)",
            "QT interval (ms)",
            "Minimum (mV)",
            "Maximum (mV)");

    public static final int COUNT = TITLES.size();

    /** The samples before the beat's mark, and after it, in which its waves are sought. */
    static final int BEFORE = 126;

    private static final int AFTER = 190;
    private static final int HALF_WINDOW = 90;
    private static final int DECIMATION = 3;
    private static final int SPECTRUM = 128;

    /** One beat's features, with the waves that some of them were read from. */
    public record Measured(float[] values, float[] waves, WavePoints points) {}

    private final LeadBeats beats;
    private final Signal narrow;
    private final Signal wide;

    public BeatFeatures(LeadBeats beats) {
        this.beats = beats;
        Signal resampled = Signals.resampled(beats.lead(), RATE_HZ);
        narrow = Signals.causal(resampled, Cascade.bandPass(2, RATE_HZ, 2, 26));
        wide = Signals.causal(resampled, Cascade.highPass(1, RATE_HZ, 0.5).then(Cascade.lowPass(2, RATE_HZ, 26)));
    }

    /** Measures one beat. Returns empty if the beat holds a gap. */
    public Optional<Measured> of(int beat) {
        long mark = Math.round(beats.seconds(beat) * RATE_HZ);
        float[] waves = Signals.readHoldingEnds(wide, mark - BEFORE, mark + AFTER);
        if (Values.hasGap(waves)) {
            return Optional.empty();
        }
        float[] window = Signals.readHoldingEnds(narrow, mark - HALF_WINDOW, mark + HALF_WINDOW);
        float[] power = power(window);
        Moments time = Moments.of(window);
        Moments spectral = Moments.of(power);
        WavePoints at = WavePoints.of(waves, BEFORE, beats.intervalSeconds(beat), beats.intervalSeconds(beat + 1));
        double ms = 1000 / RATE_HZ;
        float level = waves[at.onset()];
        double[] values = {
            time.mean,
            Math.hypot(time.mean, time.deviation),
            time.deviation,
            time.kurtosis,
            time.skewness,
            decibels(power, 2),
            decibels(power, 4),
            decibels(power, 6),
            spectral.kurtosis,
            spectral.skewness,
            waves[at.r()] - level,
            waves[at.t()] - level,
            waves[at.p()] - level,
            1000 * Math.min(2.5, beats.intervalSeconds(beat)),
            ms * (at.offset() - at.onset()),
            ms * (at.r() - at.p()),
            ms * (at.t() - at.offset()),
            ms * (at.t() - at.onset()),
            Values.quantile(window, 0),
            Values.quantile(window, 1)
        };
        return Optional.of(new Measured(Values.of(COUNT, i -> values[i]), waves, at));
    }

    private static float[] power(float[] window) {
        double[][] parts = new double[2][SPECTRUM];
        for (int i = 0; i < window.length / DECIMATION; i++) {
            parts[0][i] = window[i * DECIMATION];
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return Values.of(SPECTRUM / 2 + 1, bin -> parts[0][bin] * parts[0][bin] + parts[1][bin] * parts[1][bin]);
    }

    /**
     * Returns the power in decibels of the 2 Hz band from {@code lowHz} up. On a linear scale, int8 could not tell
     * small beats apart.
     */
    private static double decibels(float[] power, double lowHz) {
        double binHz = RATE_HZ / DECIMATION / SPECTRUM;
        double sum = 1e-4;
        for (int bin = (int) Math.ceil(lowHz / binHz); bin * binHz < lowHz + 2; bin++) {
            sum += power[bin];
        }
        return 10 * StrictMath.log10(sum);
    }

    private record Moments(double mean, double deviation, double skewness, double kurtosis) {
        static Moments of(float[] values) {
            double mean = 0;
            for (float value : values) {
                mean += value / (double) values.length;
            }
            double second = 1e-12;
            double third = 0;
            double fourth = 0;
            for (float value : values) {
                double square = (value - mean) * (value - mean);
                second += square / values.length;
                third += square * (value - mean) / values.length;
                fourth += square * square / values.length;
            }
            return new Moments(mean, Math.sqrt(second), third / second / Math.sqrt(second), fourth / second / second);
        }
    }
}
