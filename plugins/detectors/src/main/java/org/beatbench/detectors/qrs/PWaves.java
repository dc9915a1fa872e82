package org.beatbench.detectors.qrs;

import static org.beatbench.detectors.qrs.WaveShapes.ABOVE_OTHER_WAVES;
import static org.beatbench.detectors.qrs.WaveShapes.BROAD_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.FURTHEST_P_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.around;
import static org.beatbench.detectors.qrs.WaveShapes.quantile;

import java.util.List;

/**
 * Finds the P waves that pass for beats when no QRS follows them, as in a heart block or a standstill. Such waves are
 * small, and they resemble what comes just before the beats around them.
 */
record PWaves(WaveShapes shapes) {
    private static final double TALLER_BEATS = 0.8;
    /** A wave alone may be a P wave below this share of the height of the stretch's taller beats. */
    private static final double LOW = 0.5;
    /** Below this share, waves in a row are judged together, since noise misleads on one. */
    private static final double FAINT = 0.3;
    /** Fewer P waves in a row do not lower the level that a beat needs, so they are rejected for their height. */
    private static final int SHORTEST_ROW = 4;
    /** A P wave spans at most this share of what a beat spans. Flutter is as smooth, but as large as the beats. */
    private static final double MOST_SPAN = 0.6;
    /** A faint wave that correlates this well with the QRS is that QRS at a lower gain. */
    private static final double SHRUNKEN = 0.9;

    /** Marks the accepted peaks that are P waves. */
    void mark(List<Peak> peaks) {
        List<Peak> beats = WaveShapes.accepted(peaks);
        float taller = quantile(beats, beat -> beat.height, TALLER_BEATS);
        markSingle(peaks, above(beats, (float) LOW * taller), (float) LOW * taller);
        float faint = (float) FAINT * taller;
        List<Peak> tall = above(beats, faint);
        for (int from = 0, to; from < beats.size(); from = to + 1) {
            to = from;
            while (to < beats.size() && beats.get(to).height < faint) {
                to++;
            }
            if (to - from >= SHORTEST_ROW) {
                markRow(beats.subList(from, to), around(tall, beats.get(from)));
            }
        }
    }

    private static List<Peak> above(List<Peak> beats, float height) {
        return beats.stream().filter(beat -> beat.height >= height).toList();
    }

    /** Marks the smooth waves that recur, and whose twins come just before an eighth of the tall beats. */
    private void markSingle(List<Peak> peaks, List<Peak> tall, float low) {
        List<Peak> atrial = peaks.stream()
                .filter(peak -> peak.role == Peak.Role.P_WAVE
                        || (peak.accepted && peak.height < low && isAtrial(peak, around(tall, peak))))
                .toList();
        atrial.stream().filter(peak -> shapes.recurs(peak, atrial)).forEach(peak -> peak.rule(Peak.Role.P_WAVE));
    }

    private boolean isAtrial(Peak peak, List<Peak> tall) {
        return !shapes.isSharp(peak) && isSmall(peak, tall) && shapes.timesBefore(peak, tall) > tall.size() / 8;
    }

    /** Marks a row of waves that are no higher than what comes before the tall beats, and unlike those beats. */
    private void markRow(List<Peak> row, List<Peak> tall) {
        // In flutter the wave before a beat is another beat, so it counts only up to the height of a faint wave.
        double highest =
                ABOVE_OTHER_WAVES * quantile(tall, beat -> Math.min(heightBefore(beat), FAINT * beat.height), 0.5);
        if (quantile(row, peak -> peak.height, 0.5) < highest
                && quantile(row, peak -> quantile(tall, beat -> shapes.correlation(peak, beat), 0.7), 0.5) < SHRUNKEN) {
            row.stream()
                    .filter(peak -> peak.height < 2 * highest && isSmall(peak, tall))
                    .forEach(peak -> peak.rule(Peak.Role.P_WAVE));
        }
    }

    private float heightBefore(Peak beat) {
        Waves waves = shapes.waves();
        int first = beat.at - waves.samples(FURTHEST_P_SECONDS);
        int last = beat.at - waves.samples(FURTHEST_P_SECONDS / 2);
        return waves.envelope()[Series.highest(waves.envelope(), first, last, 1)];
    }

    private boolean isSmall(Peak peak, List<Peak> tall) {
        return shapes.span(peak, 0, BROAD_SECONDS / 2) < MOST_SPAN * shapes.medianSpan(tall, 0, BROAD_SECONDS / 2);
    }
}
