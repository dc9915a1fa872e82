package org.beatbench.detectors.features;

import java.util.function.IntToDoubleFunction;

/**
 * The P, QRS and T points of one beat, as indices into a window at {@link BeatFeatures#RATE_HZ}. The paper looks for T
 * from 350 ms after R, which misses it at ordinary heart rates; we look between the QRS and the next beat.
 */
record WavePoints(int p, int onset, int r, int offset, int t) {
    /** A QRS ends where its slope stays below this share of its steepest. */
    private static final double FLAT_SHARE = 0.12;

    /** Finds the points of the beat marked at index {@code mark}, given the RR intervals before and after it. */
    static WavePoints of(float[] window, int mark, double beforeSeconds, double afterSeconds) {
        int r = farthest(window, mark - samples(0.04), mark + samples(0.06), 0);
        float steepest = 0;
        for (int i = r - samples(0.06); i <= r + samples(0.06); i++) {
            steepest = Math.max(steepest, slope(window, i));
        }
        int onset = flatFrom(window, r, -1, samples(0.12), FLAT_SHARE * steepest);
        int offset = flatFrom(window, r, 1, samples(0.16), FLAT_SHARE * steepest);
        int pTo = Math.min(onset - samples(0.02), r - samples(0.06));
        int pFrom = Math.min(pTo - 2, r - samples(Math.min(0.26, 0.4 * beforeSeconds)));
        int tFrom = offset + samples(0.05);
        int tTo = Math.max(tFrom + 2, r + samples(Math.min(0.42, 0.6 * afterSeconds)));
        return new WavePoints(highest(window, pFrom, pTo), onset, r, offset, bulge(window, tFrom, tTo));
    }

    private static int samples(double seconds) {
        return (int) Math.round(seconds * BeatFeatures.RATE_HZ);
    }

    private static float slope(float[] window, int at) {
        return Math.abs(window[at + 1] - window[at - 1]);
    }

    /**
     * Returns the first index, going out from R, from which the slope stays low for 20 ms. The peaks inside a QRS are
     * flat for less.
     */
    private static int flatFrom(float[] window, int r, int direction, int reach, double flat) {
        int run = 0;
        for (int step = samples(0.015); step < reach; step++) {
            run = slope(window, r + direction * step) <= flat ? run + 1 : 0;
            if (run == samples(0.02)) {
                return r + direction * (step - run + 1);
            }
        }
        return r + direction * reach;
    }

    private static int farthest(float[] window, int from, int to, float level) {
        return best(from, to, i -> Math.abs(window[i] - level));
    }

    private static int highest(float[] window, int from, int to) {
        return best(from, to, i -> aboveChord(window, from, to, i));
    }

    private static int bulge(float[] window, int from, int to) {
        return best(from, to, i -> Math.abs(aboveChord(window, from, to, i)));
    }

    /**
     * Returns a sample's height above the line between a stretch's ends, so that a sloping baseline does not pass for a
     * wave.
     */
    private static double aboveChord(float[] window, int from, int to, int at) {
        return window[at] - window[from] - (window[to] - window[from]) * (at - from) / (to - from);
    }

    private static int best(int from, int to, IntToDoubleFunction height) {
        int best = from;
        for (int i = from + 1; i <= to; i++) {
            best = height.applyAsDouble(i) > height.applyAsDouble(best) ? i : best;
        }
        return best;
    }
}
