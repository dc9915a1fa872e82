package org.beatbench.detectors.holter;

import static org.beatbench.detectors.Values.dot;

import java.util.Arrays;
import org.beatbench.detectors.Values;

/** A part of a beat's window, in samples at {@link #RATE_HZ}, and sums over it that leave out the baseline. */
enum Zone {
    P(6, 32),
    QRS(30, 54),
    T(54, 90);

    static final double RATE_HZ = 128;

    /** The window's length, and where the beat's mark lies in it. */
    static final int WINDOW = 96;

    static final int MARK = 40;

    private final int from;
    private final int length;

    Zone(int from, int to) {
        this.from = from;
        length = to - from;
    }

    /**
     * Returns this part of a window minus its mean. A P wave also loses its slope, since it often rides on a T wave.
     */
    float[] of(float[] window) {
        return Values.level(Arrays.copyOfRange(window, from, from + length), this == P);
    }

    int from() {
        return from;
    }

    int length() {
        return length;
    }

    /** Returns the root mean square, which is kept above zero so that it can be divided by. */
    static float size(float[] part) {
        return (float) Math.sqrt(dot(part, part) / part.length + 1e-12);
    }

    static float distance(float[] one, float[] other) {
        float sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return (float) Math.sqrt(sum / one.length + 1e-12);
    }

    /** Returns one minus the correlation: 0 for the same shape, and 2 for its mirror image. */
    static float mismatch(float[] one, float[] other) {
        return Math.max(0, 1 - dot(one, other) / one.length / size(one) / size(other));
    }

    /** Returns a width in milliseconds that needs no onset or end: the wave's size divided by the size of its slope. */
    static float width(float[] part) {
        float slopes = 1e-12f;
        for (int i = 1; i < part.length; i++) {
            slopes += (part[i] - part[i - 1]) * (part[i] - part[i - 1]);
        }
        return (float) (1000 / RATE_HZ * Math.sqrt((dot(part, part) + 1e-12) / slopes));
    }

    /**
     * Returns the mean absolute second difference in this zone, which measures what is too fast to be a P or T wave.
     */
    float roughness(float[] window) {
        float sum = 0;
        for (int i = from + 1; i < from + length - 1; i++) {
            sum += Math.abs(window[i - 1] - 2 * window[i] + window[i + 1]);
        }
        return sum / length;
    }
}
