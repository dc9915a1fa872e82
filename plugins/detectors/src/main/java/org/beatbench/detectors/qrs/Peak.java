package org.beatbench.detectors.qrs;

/** A hump of the envelope that may be a beat, with the evidence about it. A search fills it in, pass by pass. */
final class Peak {
    /** What decides whether a peak is a beat: its height and the rhythm, or else what its shape shows it to be. */
    enum Role {
        BY_HEIGHT,
        /** It is too low to be weighed, though its shape may yet show it to be a beat. */
        NEGLIGIBLE,
        T_WAVE,
        P_WAVE,
        SMALL_BEAT,
        BROAD_BEAT
    }

    final int at;
    final double seconds;
    final float height;
    /** The indices of the highest and the lowest sample of the wave under the hump. */
    final int top;

    final int bottom;
    /** The mean of the envelope's troughs around it. */
    float noise;
    /** The usual height of the beats around it. */
    float level;
    /** Its correlation with the second most similar of the beats around it; NaN until beats are known. */
    float likeness = Float.NaN;
    /** The usual interval of the beats around it, in seconds; NaN until beats are known. */
    float interval = Float.NaN;
    /** The logarithm of its height over the threshold that holds for it. */
    double evidence;

    boolean accepted;

    Role role = Role.BY_HEIGHT;

    Peak(int at, Waves waves, int reach) {
        this.at = at;
        seconds = at / waves.rateHz();
        height = waves.envelope()[at];
        top = Series.highest(waves.shape(), at - reach, at + reach, 1);
        bottom = Series.highest(waves.shape(), at - reach, at + reach, -1);
    }

    /**
     * Returns the index of the top or the bottom, whichever is larger once the top has been multiplied by {@code bias}.
     */
    int apex(float[] shape, double bias) {
        return bias * shape[top] >= -shape[bottom] ? top : bottom;
    }

    void rule(Role shown) {
        role = shown;
        accepted = shown == Role.SMALL_BEAT || shown == Role.BROAD_BEAT;
    }

    float threshold() {
        return (float) (height * Math.exp(-evidence));
    }
}
