package org.beatbench.signal.record;

import java.util.Arrays;

/** One evenly sampled series that is read by window. Implementations are safe to share between threads. */
public interface Signal {
    /** Returns the number of samples in a second. */
    double rateHz();

    /** Returns the number of samples, gaps included. */
    long length();

    /**
     * Returns the samples from {@code from} up to, but without, {@code to} in a new array. The range may reach outside
     * the signal; those samples and missing ones are NaN.
     */
    float[] read(long from, long to);

    /** Returns a signal over samples in memory, which are not copied. */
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

    /** Returns {@code to - from} samples that are all NaN. */
    static float[] gap(long from, long to) {
        float[] window = new float[Math.toIntExact(to - from)];
        Arrays.fill(window, Float.NaN);
        return window;
    }
}
