package org.beatbench.signal.findings;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.scoring.Confusion;

/**
 * Heart-rate variability in the time domain, as the ESC and NASPE Task Force defined it in 1996. It takes the intervals
 * between two normal beats, without pauses and without those in atrial fibrillation or flutter. Differences are between
 * neighbouring intervals only, and pNN50 is a share of those differences, where the Task Force divides by all the
 * intervals. NaN where undefined.
 */
public record Variability(int intervals, double sdnnMs, double rmssdMs, double pnn50) {
    static Variability of(Labelling side, Pulse pulse) {
        Periods irregular = side.episodes(EventKind.AF).plus(side.episodes(EventKind.A_FLUTTER));
        long[] samples = side.samples();
        double ms = 1000 / side.rateHz();
        SummaryStatistics lengths = new SummaryStatistics();
        SummaryStatistics steps = new SummaryStatistics();
        long large = 0;
        long before = -1;
        for (int beat = 1; beat < samples.length; beat++) {
            long length = samples[beat] - samples[beat - 1];
            boolean normal = pulse.isTrusted(beat)
                    && side.labels().get(beat - 1) == BeatLabel.NORMAL
                    && side.labels().get(beat) == BeatLabel.NORMAL
                    && length < Pulse.PAUSE_SECONDS * side.rateHz()
                    && !irregular.meets(samples[beat - 1], samples[beat]);
            if (normal) {
                lengths.addValue(length * ms);
            }
            if (normal && before >= 0) {
                steps.addValue((length - before) * ms);
                // The 50 ms are compared in whole samples to avoid rounding, since they are exactly 18 at 360 Hz.
                large += 20 * Math.abs(length - before) > side.rateHz() ? 1 : 0;
            }
            before = normal ? length : -1;
        }
        return new Variability(
                (int) lengths.getN(),
                lengths.getN() < 2 ? Double.NaN : lengths.getStandardDeviation(),
                steps.getQuadraticMean(),
                Confusion.percent(large, steps.getN()));
    }
}
