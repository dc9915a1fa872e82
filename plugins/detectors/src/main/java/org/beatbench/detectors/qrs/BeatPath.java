package org.beatbench.detectors.qrs;

import java.util.List;

/**
 * Chooses the sequence of peaks whose evidence, less the cost of its intervals, is greatest. Evidence and costs are
 * logarithms of factors on a peak's threshold. The constants were fitted on both leads of DS1 and on half of svdb.
 */
record BeatPath(QrsSettings settings) {
    /** An artefact gains nothing by being taller than this many usual beats. */
    private static final double TALLEST = 1.4;
    /** A peak of this many times the noise has its threshold neither raised nor lowered for noise. */
    private static final double CLEAR = 7.8;

    private static final double CLEAREST = 2.6;
    private static final double NOISE_WEIGHT = 0.65;
    private static final double NEUTRAL_LIKENESS = 0.75;
    private static final double LEAST_LIKENESS = 0.3;
    private static final double TWIN_LIKENESS = 0.96;
    private static final double TWIN_HEIGHT = 0.3;
    private static final double CLOSE_SECONDS = 0.36;
    private static final double CLOSE_COST_A_SECOND = 5.3;
    /** Within this time, the smaller of two peaks is likely the other's T or P wave. */
    private static final double WAVE_SECONDS = 0.45;

    private static final double WAVE_FADE_SECONDS = 0.1;
    private static final double WAVE_WEIGHT = 0.5;
    private static final double SHORT_SHARE = 0.75;
    private static final double SHORT_WEIGHT = 0.6;
    private static final double LONG_SHARE = 1.4;
    private static final double LONG_WEIGHT = 1.15;
    /** The cost of a long interval is capped, since a real pause must stay cheaper than filling it with noise. */
    private static final double MOST_PAUSE_COST = 0.7;

    private static final double LONGEST_SECONDS = 4;
    /** A peak with less evidence than this is dropped, whatever the rhythm. */
    private static final double HOPELESS = -1.5;

    /** Returns the factor by which the noise around a peak multiplies its threshold. */
    double noiseFactor(Peak peak) {
        return Math.exp(noiseCost(peak));
    }

    /** Returns the factor by which a peak's likeness to other beats multiplies its threshold. */
    double shapeFactor(Peak peak) {
        return Math.exp(shapeCost(peak));
    }

    /** Returns the factor on a peak's threshold that cancels its height above {@link #TALLEST} usual beats. */
    double excessFactor(Peak peak) {
        return Math.max(1, peak.height / (TALLEST * peak.level));
    }

    /**
     * Tells whether a peak has the shape and height of the beats around it. Such a peak is a beat however soon it
     * comes, and at such rates the troughs between peaks are not noise.
     */
    private static boolean isTwin(Peak peak) {
        return peak.likeness > TWIN_LIKENESS && Math.abs(peak.height / peak.level - 1) < TWIN_HEIGHT;
    }

    private static double noiseCost(Peak peak) {
        double cost = -NOISE_WEIGHT * Math.log(Math.min(CLEAREST, peak.height / (CLEAR * peak.noise)));
        return isTwin(peak) ? Math.min(0, cost) : cost;
    }

    private double shapeCost(Peak peak) {
        double likeness = Math.max(LEAST_LIKENESS, peak.likeness);
        return Double.isNaN(likeness)
                ? 0
                : settings.shapeWeight() * (NEUTRAL_LIKENESS * NEUTRAL_LIKENESS - likeness * likeness);
    }

    /** Returns how much an interval between these two peaks speaks against both being beats. */
    double cost(Peak earlier, Peak later) {
        double seconds = later.seconds - earlier.seconds;
        if (seconds < WAVE_SECONDS && isTwin(earlier) && isTwin(later)) {
            return 0;
        }
        double cost = 0;
        if (seconds < WAVE_SECONDS) {
            cost += CLOSE_COST_A_SECOND * Math.max(0, CLOSE_SECONDS - seconds)
                    + WAVE_WEIGHT
                            * Math.abs(Math.log(earlier.height / later.height))
                            * Math.min(1, (WAVE_SECONDS - seconds) / WAVE_FADE_SECONDS);
        }
        double share = seconds / later.interval;
        if (share < SHORT_SHARE) {
            cost += SHORT_WEIGHT * Math.log(SHORT_SHARE / share);
        } else if (share > LONG_SHARE) {
            cost += Math.min(MOST_PAUSE_COST, LONG_WEIGHT * Math.log(share / LONG_SHARE));
        }
        return settings.rhythmWeight() * cost;
    }

    /** Weighs the peaks, which are in time order, and marks the chosen ones as accepted. */
    void choose(List<Peak> all) {
        Peak[] peaks = new Peak[all.size()];
        int count = 0;
        for (Peak peak : all) {
            peak.evidence = Math.log(Math.min(TALLEST, peak.height / peak.level) / settings.threshold())
                    - noiseCost(peak)
                    - shapeCost(peak);
            peak.accepted = false;
            if (peak.evidence > HOPELESS && peak.role == Peak.Role.BY_HEIGHT) {
                peaks[count++] = peak;
            }
        }
        double[] total = new double[count];
        int[] previous = new int[count];
        int[] bestUpTo = new int[count];
        for (int i = 0; i < count; i++) {
            double best = 0;
            previous[i] = -1;
            for (int j = i - 1; j >= 0 && total[bestUpTo[j]] > best; j--) {
                double seconds = peaks[i].seconds - peaks[j].seconds;
                // From that far back every interval costs the same, so only the best path there matters.
                int from = seconds > LONGEST_SECONDS ? bestUpTo[j] : j;
                double value = 1000 * seconds >= settings.refractoryMs() && total[from] > best
                        ? total[from] - cost(peaks[from], peaks[i])
                        : 0;
                if (value > best) {
                    best = value;
                    previous[i] = from;
                }
                if (seconds > LONGEST_SECONDS) {
                    break;
                }
            }
            total[i] = best + peaks[i].evidence;
            bestUpTo[i] = i > 0 && total[bestUpTo[i - 1]] >= total[i] ? bestUpTo[i - 1] : i;
        }
        for (int i = count == 0 || total[bestUpTo[count - 1]] <= 0 ? -1 : bestUpTo[count - 1];
                i >= 0;
                i = previous[i]) {
            peaks[i].accepted = true;
        }
    }
}
