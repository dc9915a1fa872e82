package org.beatbench.detectors.qrs;

import org.beatbench.signal.filter.Cascade;

/**
 * The signals that {@code qrs} derives from a stretch of a lead.
 *
 * @param shape the lead without its baseline, in which beats are compared and placed
 * @param envelope the root mean square of the band and its slope
 */
record Waves(double rateHz, float[] shape, float[] band, float[] slope, float[] envelope) {
    private static final double BASELINE_HZ = 3;
    /**
     * A wave and its slope are a quarter cycle apart; weighted for this frequency, their squares add up to a smooth
     * hump.
     */
    private static final double CENTRE_HZ = 10;

    static Waves of(float[] samples, double rateHz, QrsSettings settings) {
        float[] shape = samples.clone();
        Cascade.highPass(1, rateHz, BASELINE_HZ).runBothWays(shape);
        Series.silence(shape, samples);
        float[] band = shape.clone();
        Cascade.bandPass(2, rateHz, settings.lowHz(), settings.highHz()).runBothWays(band);
        float[] slope = Series.slope(band, rateHz);
        float[] squares = new float[slope.length];
        float weight = (float) Math.pow(2 * Math.PI * CENTRE_HZ, 2);
        for (int i = 0; i < squares.length; i++) {
            squares[i] = shape[i] == 0 ? 0 : slope[i] * slope[i] + weight * band[i] * band[i];
        }
        float[] envelope = Series.mean(squares, settings.windowMs() / 1000 * rateHz);
        for (int i = 0; i < envelope.length; i++) {
            envelope[i] = (float) Math.sqrt(Math.abs((double) envelope[i]));
        }
        return new Waves(rateHz, shape, band, slope, envelope);
    }

    int samples(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }
}
