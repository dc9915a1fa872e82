package org.beatbench.signal.filter;

import java.util.Arrays;
import java.util.stream.Stream;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** An IIR filter as second-order sections. It holds no state of a signal, so one serves many. */
public final class Cascade {
    private static final double HIGHEST_SHARE_OF_RATE = 0.45;

    /** One row for each section: b0, b1, b2, a1, a2. */
    private final double[][] sections;

    private Cascade(double[][] sections) {
        this.sections = sections;
    }

    /** A Butterworth high-pass. */
    public static Cascade highPass(int order, double rateHz, double cornerHz) {
        Butterworth design = new Butterworth();
        design.highPass(order, rateHz, belowNyquist(cornerHz, rateHz));
        return of(design);
    }

    /** A Butterworth low-pass. A corner too near half the rate is moved down to 45% of the rate. */
    public static Cascade lowPass(int order, double rateHz, double cornerHz) {
        Butterworth design = new Butterworth();
        design.lowPass(order, rateHz, belowNyquist(cornerHz, rateHz));
        return of(design);
    }

    /** A high-pass followed by a low-pass, each of the given order. */
    public static Cascade bandPass(int order, double rateHz, double lowHz, double highHz) {
        return highPass(order, rateHz, lowHz).then(lowPass(order, rateHz, highHz));
    }

    /** A Butterworth band-stop; it passes everything where the rate is too low to hold the band. */
    public static Cascade notch(double rateHz, double centreHz, double widthHz) {
        if (centreHz + widthHz >= rateHz / 2) {
            return new Cascade(new double[0][]);
        }
        Butterworth design = new Butterworth();
        design.bandStop(1, rateHz, centreHz, widthHz);
        return of(design);
    }

    /** The mean of the last {@code count} samples, as sections that hold its zeros. */
    public static Cascade movingMean(int count) {
        double[][] sections = new double[count / 2][];
        for (int zero = 1; zero <= sections.length; zero++) {
            double middle = -2 * StrictMath.cos(2 * Math.PI * zero / count);
            sections[zero - 1] = 2 * zero == count
                    ? new double[] {0.5, 0.5, 0, 0, 0}
                    : new double[] {1 / (2 + middle), middle / (2 + middle), 1 / (2 + middle), 0, 0};
        }
        return new Cascade(sections);
    }

    public Cascade then(Cascade next) {
        return new Cascade(Stream.concat(Arrays.stream(sections), Arrays.stream(next.sections))
                .toArray(double[][]::new));
    }

    /** Returns the state with which {@link #run} begins a new signal. */
    public double[] newState() {
        double[] state = new double[2 * sections.length];
        Arrays.fill(state, Double.NaN);
        return state;
    }

    /**
     * Filters in place and leaves {@code state} ready for the samples that follow. A gap stays a gap. After one, and at
     * the start, the filter begins as if its input had always had the first value, so an offset causes no swing.
     */
    public void run(float[] samples, double[] state) {
        for (int section = 0; section < sections.length; section += 2) {
            for (int at = 0; at < samples.length; ) {
                boolean paired = section + 1 < sections.length;
                if (paired && !Double.isNaN(state[2 * section] + state[2 * section + 2])) {
                    at = runPair(samples, at, section, state);
                } else {
                    int end = paired ? at + 1 : samples.length;
                    for (int own = section; own < Math.min(sections.length, section + 2); own++) {
                        runOne(samples, at, end, own, state);
                    }
                    at = end;
                }
            }
        }
    }

    private void runOne(float[] samples, int from, int to, int section, double[] state) {
        double[] c = sections[section];
        double b0 = c[0], b1 = c[1], b2 = c[2], a1 = c[3], a2 = c[4];
        double z1 = state[2 * section];
        double z2 = state[2 * section + 1];
        for (int i = from; i < to; ) {
            if (Double.isNaN(z1)) {
                double settled = samples[i] * (b0 + b1 + b2) / (1 + a1 + a2);
                z1 = settled - b0 * samples[i];
                z2 = b2 * samples[i] - a2 * settled;
            }
            // The last comparison fails only in a gap, and costs less than asking for NaN.
            do {
                double x = samples[i];
                double y = b0 * x + z1;
                z1 = (b1 * x + z2) - a1 * y;
                z2 = b2 * x - a2 * y;
                samples[i++] = (float) y;
            } while (i < to && z1 <= Double.MAX_VALUE);
        }
        state[2 * section] = z1;
        state[2 * section + 1] = z2;
    }

    /**
     * Runs two sections at once up to the next gap, and returns where it stopped. The results equal those of one after
     * the other, but come faster, since each section mostly waits for its own last sample.
     */
    private int runPair(float[] samples, int from, int section, double[] state) {
        double[] c = sections[section];
        double[] d = sections[section + 1];
        double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4];
        double d0 = d[0], d1 = d[1], d2 = d[2], d3 = d[3], d4 = d[4];
        double z1 = state[2 * section],
                z2 = state[2 * section + 1],
                w1 = state[2 * section + 2],
                w2 = state[2 * section + 3];
        int i = from;
        do {
            double x = samples[i];
            double y = c0 * x + z1;
            z1 = (c1 * x + z2) - c3 * y;
            z2 = c2 * x - c4 * y;
            double between = (float) y;
            double out = d0 * between + w1;
            w1 = (d1 * between + w2) - d3 * out;
            w2 = d2 * between - d4 * out;
            samples[i++] = (float) out;
        } while (i < samples.length && w1 <= Double.MAX_VALUE);
        System.arraycopy(new double[] {z1, z2, w1, w2}, 0, state, 2 * section, 4);
        return i;
    }

    /** Filters in place, forwards and then backwards, which shifts no wave in time. */
    public void runBothWays(float[] samples) {
        for (int pass = 0; pass < 2; pass++) {
            run(samples, newState());
            for (int i = 0, j = samples.length - 1; i < j; i++, j--) {
                float first = samples[i];
                samples[i] = samples[j];
                samples[j] = first;
            }
        }
    }

    private static double belowNyquist(double cornerHz, double rateHz) {
        return Math.min(cornerHz, HIGHEST_SHARE_OF_RATE * rateHz);
    }

    private static Cascade of(Butterworth design) {
        double[][] sections = new double[design.getNumBiquads()][];
        for (int i = 0; i < sections.length; i++) {
            Biquad section = design.getBiquad(i);
            double a0 = section.getA0();
            sections[i] = new double[] {
                section.getB0() / a0,
                section.getB1() / a0,
                section.getB2() / a0,
                section.getA1() / a0,
                section.getA2() / a0
            };
        }
        return new Cascade(sections);
    }
}
