package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the T waves that are tall enough to pass for beats. Such a wave is one smooth hump soon after a much sharper
 * QRS. An early ventricular beat may be as smooth, but a T wave of its own follows it on the other side of the
 * baseline.
 */
record TallTWaves(float[] samples, Waves waves) {
    private static final double LATEST_SECONDS = 0.45;
    private static final int FEWEST = 3;

    /** The least width of the hump at half its height, in seconds and as a multiple of the QRS's. */
    private static final double LEAST_WIDTH_SECONDS = 0.06;

    private static final double LEAST_WIDTH_RATIO = 1.7;
    private static final double BASELINE_BEFORE_SECONDS = 0.08;
    private static final double OWN_T_SECONDS = 0.3;

    /** The share of the hump's height that the signal may reach on the other side, from the QRS's end on. */
    private static final double MOST_OTHER_SIDE = 0.15;

    /** Marks the tall T waves among the peaks, and makes them not accepted. */
    void mark(List<Peak> peaks) {
        List<Peak> run = new ArrayList<>();
        Peak beat = null;
        boolean followed = false;
        for (int index = 0; index < peaks.size(); index++) {
            Peak peak = peaks.get(index);
            if (beat != null
                    && peak.seconds - beat.seconds < LATEST_SECONDS
                    && peak.role != Peak.Role.NEGLIGIBLE
                    && peak.height > beat.height / 5
                    && isTWave(peak, beat, nextBeat(peaks, index))) {
                run.add(peak);
                followed = true;
            } else if (peak.accepted) {
                if (!followed) {
                    end(run);
                }
                beat = peak;
                followed = false;
            }
        }
        end(run);
    }

    /**
     * Ends a run of candidates, and marks them as T waves if there are enough: a tall T wave follows beat after beat,
     * and a lone hump is more likely an ectopic beat.
     */
    private static void end(List<Peak> run) {
        if (run.size() >= FEWEST) {
            run.forEach(peak -> peak.rule(Peak.Role.T_WAVE));
        }
        run.clear();
    }

    private int nextBeat(List<Peak> peaks, int after) {
        int next = after + 1;
        while (next < peaks.size() && !peaks.get(next).accepted) {
            next++;
        }
        return next < peaks.size() ? peaks.get(next).at : samples.length;
    }

    private boolean isTWave(Peak peak, Peak beat, int nextBeat) {
        int qrs = beat.apex(waves.shape(), 1);
        int margin = waves.samples(BASELINE_BEFORE_SECONDS);
        float baseline = samples[Math.max(0, qrs - margin)];
        int apex = samples[peak.top] - baseline > baseline - samples[peak.bottom] ? peak.top : peak.bottom;
        float height = samples[apex] - baseline;
        double width = width(apex, baseline);
        if (!(width >= Math.max(LEAST_WIDTH_SECONDS, LEAST_WIDTH_RATIO * width(qrs, baseline)))) {
            return false;
        }
        int end = Math.min(apex + waves.samples(OWN_T_SECONDS), nextBeat - margin);
        int other = Series.highest(samples, Math.min(apex, qrs + margin + margin / 2), end, -Math.signum(height));
        return end > apex + margin && (baseline - samples[other]) / height < MOST_OTHER_SIDE;
    }

    /** Returns the seconds for which the wave at this place stays above half its height. */
    private double width(int apex, float baseline) {
        return Series.widthAtHalf(samples, apex, baseline, waves.samples(OWN_T_SECONDS)) / waves.rateHz();
    }
}
