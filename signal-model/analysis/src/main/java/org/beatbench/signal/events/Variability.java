package org.beatbench.signal.events;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.stat.descriptive.summary.SumOfSquares;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.scoring.Confusion;

/**
 * Heart-rate variability in the time domain, as the ESC and NASPE Task Force defined it in 1996. It takes the intervals
 * between two normal beats, without pauses and without those in atrial fibrillation or flutter. Differences are between
 * neighbouring intervals only, and pNN50 is a share of those differences, where the Task Force divides by all the
 * intervals. NaN where undefined.
 */
public record Variability(int intervals, double sdnnMs, double rmssdMs, double pnn50) {
    public static final String RULE =
            "Where beats have no type, an interval counts as ectopic if it is over 20% from the median of the 11 around it, and is left out with the next.";
    private static final double MOST_OFF = 0.2;
    private static final int REACH = 5;

    /** Whether an interval lies between two normal beats or, where nothing says so, passes the {@link #RULE}. */
    private static boolean isNormal(Labelling side, int beat) {
        BeatLabel first = side.labels().get(beat - 1);
        BeatLabel second = side.labels().get(beat);
        return (first == BeatLabel.NORMAL || first == BeatLabel.UNTYPED)
                && (second == BeatLabel.NORMAL || second == BeatLabel.UNTYPED)
                && !((first == BeatLabel.UNTYPED || second == BeatLabel.UNTYPED)
                        && (isOffTime(side.samples(), beat) || (beat > 1 && isOffTime(side.samples(), beat - 1))));
    }

    private static boolean isOffTime(long[] samples, int beat) {
        int first = Math.max(1, beat - REACH);
        double usual = Ranks.median(IntStream.range(first, Math.min(samples.length, beat + REACH + 1))
                .mapToDouble(at -> (double) (samples[at] - samples[at - 1])));
        return Math.abs((double) (samples[beat] - samples[beat - 1]) - usual) > MOST_OFF * usual;
    }

    static Variability of(Labelling side, Pulse pulse) {
        Periods irregular = side.episodes(EventKind.AF).plus(side.episodes(EventKind.A_FLUTTER));
        long[] samples = side.samples();
        double ms = 1000 / side.rateHz();
        StandardDeviation lengths = new StandardDeviation();
        SumOfSquares steps = new SumOfSquares();
        long large = 0;
        long before = -1;
        for (int beat = 1; beat < samples.length; beat++) {
            long length = samples[beat] - samples[beat - 1];
            boolean normal = pulse.isTrusted(beat)
                    && isNormal(side, beat)
                    && length < Pulse.PAUSE_SECONDS * side.rateHz()
                    && !irregular.meets(samples[beat - 1], samples[beat]);
            if (normal) {
                lengths.increment(length * ms);
            }
            if (normal && before >= 0) {
                steps.increment((length - before) * ms);
                // The 50 ms are compared in whole samples to avoid rounding, since they are exactly 18 at 360 Hz.
                large += 20 * Math.abs(length - before) > side.rateHz() ? 1 : 0;
            }
            before = normal ? length : -1;
        }
        return new Variability(
                (int) lengths.getN(),
                lengths.getN() < 2 ? Double.NaN : lengths.getResult(),
                Math.sqrt(steps.getResult() / steps.getN()),
                Confusion.percent(large, steps.getN()));
    }
}
