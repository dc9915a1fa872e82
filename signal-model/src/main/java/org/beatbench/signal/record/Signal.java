package org.beatbench.signal.record;

import java.util.Arrays;

/** One evenly sampled series that is read by window. Implementations are safe to share between threads. */
public interface Signal {
    double rateHz();

    long length();

    /** Samples {@code from} up to {@code to}, in a new array. NaN marks a gap, and all that lies outside the signal. */
    float[] read(long from, long to);

    /** A signal over samples in memory. */
    static Signal of(double rateHz, float[] samples) {
        return new Signal() {
            @Override
            public double rateHz() {
                return rateHz;
            }

            @Override
            public long length() {
                return samples.length;
            }

            @Override
            public float[] read(long from, long to) {
                float[] window = gap(from, to);
                long first = Math.max(from, 0);
                long end = Math.min(to, samples.length);
                if (first < end) {
                    System.arraycopy(samples, (int) first, window, (int) (first - from), (int) (end - first));
                }
                return window;
            }
        };
    }

    /** A window that is all gap. */
    static float[] gap(long from, long to) {
        float[] window = new float[Math.toIntExact(to - from)];
        Arrays.fill(window, Float.NaN);
        return window;
    }
}
