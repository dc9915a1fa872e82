package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Sorted;

/**
 * Judges by their shape the peaks that are far lower than the beats around them, since height alone cannot tell a P wave
 * from a small or a broad QRS. Waves that are no higher than what comes just before each QRS, and unlike that QRS, are P waves. A wave that recurs, and is too
 * sharp or too large for a P wave, is a beat.
 */
record FaintWaves(float[] samples, Waves waves) {
    /** A beat is faint below this share of the height of the stretch's taller beats. */
    private static final double FAINT = 0.3;
    /** Fewer P waves in a row do not lower the level that a beat needs, so they are rejected for their height. */
    private static final int FEWEST_P_WAVES = 4;

    /** Below this share, a smooth wave is a P wave if it also comes just before other beats, as in a heart block. */
    private static final double LOW = 0.5;

    private static final double SLOWEST_ESCAPE_SECONDS = 3;
    private static final double MOST_P_SHARE = 0.6;
    private static final double TALLER_BEATS = 0.8;
    private static final int NEIGHBOURS = 24;
    /** The time to each side of its apex over which a small wave is compared, and that of a broad one. */
    private static final double SMALL_SECONDS = 0.08;

    private static final double BROAD_SECONDS = 0.24;
    private static final double TWINS = 0.85;
    private static final int FEWEST_TWINS = 3;
    private static final double TWINS_SECONDS = 6;
    /** A faint wave that correlates this well with the QRS is that QRS. */
    private static final double SHRUNKEN = 0.9;
    /** The times before a QRS between which the apex of its P wave lies. No other beat comes that close. */
    private static final double NEAREST_P_SECONDS = 0.09;

    private static final double FURTHEST_P_SECONDS = 0.3;
    /** A wave that is narrower than this at half its height is too sharp for a P wave. */
    private static final double SHARP_SECONDS = 0.036;
    /** The beats around a small QRS are at least this many times as wide. */
    private static final double WIDER = 1.5;
    /** A small QRS stands this many times above the troughs of the envelope around it. */
    private static final double CLEAR = 3;
    /** A broad QRS is at least this share of the usual QRS's size. */
    private static final double LEAST_BROAD_SHARE = 0.2;

    /** A beat is at least this many times as large as the P and T waves around it. */
    private static final double ABOVE_OTHER_WAVES = 1.5;

    private static final double LONG_INTERVAL = 1.8;

    /** Marks the accepted peaks that are P waves. Faint beats in a row are judged together, since noise misleads on one. */
    void dropPWaves(List<Peak> peaks) {
        List<Peak> beats = accepted(peaks);
        float faint = (float) FAINT * quantile(beats, beat -> beat.height, TALLER_BEATS);
        List<Peak> tall = beats.stream().filter(beat -> beat.height >= faint).toList();
        float low = (float) LOW * quantile(beats, beat -> beat.height, TALLER_BEATS);
        List<Peak> high = beats.stream().filter(beat -> beat.height >= low).toList();
        List<Peak> atrial = peaks.stream()
                .filter(peak -> peak.role == Peak.Role.P_WAVE
                        || (peak.accepted
                                && peak.height < low
                                && isSmall(peak, high)
                                && isBetweenBeats(peak, high)
                                && !isSharp(peak)
                                && timesBefore(peak, high) > Math.min(NEIGHBOURS, high.size()) / 8))
                .toList();
        atrial.stream().filter(peak -> recurs(peak, atrial)).forEach(peak -> peak.rule(Peak.Role.P_WAVE));
        for (int from = 0, to; from < beats.size(); from = to + 1) {
            to = from;
            while (to < beats.size() && beats.get(to).height < faint) {
                to++;
            }
            if (to - from >= FEWEST_P_WAVES) {
                dropPWaves(beats.subList(from, to), around(tall, beats.get(from)));
            }
        }
    }

    /** Drops a run that is no higher than what comes before the tall beats, unless it is their QRS at a lower gain. */
    private void dropPWaves(List<Peak> run, List<Peak> tall) {
        float[] envelope = waves.envelope();
        double highest = ABOVE_OTHER_WAVES
                * quantile(
                        tall,
                        beat -> envelope[
                                Series.highest(
                                        envelope,
                                        beat.at - waves.samples(FURTHEST_P_SECONDS),
                                        beat.at - waves.samples(FURTHEST_P_SECONDS / 2),
                                        1)],
                        0.5);
        if (quantile(run, peak -> peak.height, 0.5) < highest
                && quantile(run, peak -> quantile(tall, beat -> correlation(peak, beat), 0.7), 0.5) < SHRUNKEN) {
            run.stream()
                    .filter(peak -> peak.height < 2 * highest && isSmall(peak, tall))
                    .forEach(peak -> peak.rule(Peak.Role.P_WAVE));
        }
    }

    /** Tells whether a wave is far smaller than the nearest beats. Flutter is as smooth as a P wave, but as large as they are. */
    private boolean isSmall(Peak peak, List<Peak> beats) {
        return span(apex(peak), BROAD_SECONDS / 2)
                < MOST_P_SHARE * medianSpan(around(beats, peak), 0, BROAD_SECONDS / 2);
    }

    /** Tells whether beats go on around a wave, as they do in a heart block and do not in flutter. */
    private static boolean isBetweenBeats(Peak peak, List<Peak> beats) {
        int next = Sorted.firstFrom(beats, beat -> beat.at, peak.at);
        return next == 0
                || next == beats.size()
                || beats.get(next).seconds - beats.get(next - 1).seconds < SLOWEST_ESCAPE_SECONDS;
    }

    private double correlation(Peak one, Peak other) {
        return Values.correlation(cut(apex(one), SMALL_SECONDS), cut(apex(other), SMALL_SECONDS));
    }

    private static float quantile(List<Peak> peaks, ToDoubleFunction<Peak> value, double share) {
        return Values.quantile(Values.of(peaks.size(), i -> value.applyAsDouble(peaks.get(i))), share);
    }

    /** Marks the rejected peaks that are small or broad beats, and accepts them. */
    void addBeats(List<Peak> peaks) {
        List<Peak> beats = accepted(peaks);
        List<Peak> sharp = new ArrayList<>();
        for (int next = 0; next <= beats.size() && !beats.isEmpty(); next++) {
            double from = next == 0 ? 0 : beats.get(next - 1).seconds + FURTHEST_P_SECONDS;
            double to = next == beats.size() ? Double.MAX_VALUE : beats.get(next).seconds - FURTHEST_P_SECONDS;
            int first = Sorted.firstFrom(peaks, peak -> peak.seconds, from);
            List<Peak> between =
                    peaks.subList(first, Math.max(first, Sorted.firstFrom(peaks, peak -> peak.seconds, to)));
            if (between.size() > 1 && to - from + 2 * FURTHEST_P_SECONDS > LONG_INTERVAL * between.get(0).interval) {
                addBroadRun(between, around(beats, between.get(0)));
            }
            between.stream()
                    .filter(peak -> !peak.accepted && peak.height > CLEAR * peak.noise && isSharp(peak))
                    .forEach(sharp::add);
        }
        sharp.stream()
                .filter(peak -> isAmongWider(peak, beats) && recurs(peak, sharp) && timesBefore(peak, beats) == 0)
                .forEach(peak -> peak.rule(Peak.Role.SMALL_BEAT));
    }

    private static List<Peak> accepted(List<Peak> peaks) {
        return peaks.stream().filter(peak -> peak.accepted).toList();
    }

    private static List<Peak> around(List<Peak> some, Peak peak) {
        int next = Sorted.firstFrom(some, other -> other.at, peak.at);
        int from = Math.max(0, Math.min(some.size() - NEIGHBOURS, next - NEIGHBOURS / 2));
        return some.subList(from, Math.min(some.size(), from + NEIGHBOURS));
    }

    /** Tells whether the beats around a wave are clearly wider, as ventricular beats that dwarf the sinus beats are. */
    private boolean isAmongWider(Peak peak, List<Peak> beats) {
        return quantile(around(beats, peak), this::width, 0.3) > Math.max(SHARP_SECONDS, WIDER * width(peak));
    }

    /** Tells whether a small wave has twins that keep up with the beats, as one with a pulse of its own does. */
    private boolean recurs(Peak peak, List<Peak> others) {
        float[] own = cut(apex(peak), SMALL_SECONDS);
        return around(others, peak).stream()
                        .filter(other -> Math.abs(other.seconds - peak.seconds) < TWINS_SECONDS)
                        .filter(other -> Values.likeness(own, cut(apex(other), SMALL_SECONDS)) > TWINS)
                        .count()
                > FEWEST_TWINS;
    }

    /** Counts the nearest beats that a wave comes just before. In a complete block, a P wave does so only by chance. */
    private long timesBefore(Peak peak, List<Peak> beats) {
        float[] own = cut(apex(peak), SMALL_SECONDS);
        return around(beats, peak).stream()
                .filter(beat -> IntStream.rangeClosed(
                                waves.samples(NEAREST_P_SECONDS), waves.samples(FURTHEST_P_SECONDS))
                        .anyMatch(lag -> Values.likeness(own, cut(apex(beat) - lag, SMALL_SECONDS)) > TWINS))
                .count();
    }

    /** Accepts the first large wave of a long interval that has a twin in it, and all those twins. The others are their T waves. */
    private void addBroadRun(List<Peak> between, List<Peak> beats) {
        int reach = waves.samples(BROAD_SECONDS);
        double least = Math.max(
                LEAST_BROAD_SHARE * medianSpan(beats, 0, SMALL_SECONDS),
                ABOVE_OTHER_WAVES
                        * Math.max(
                                medianSpan(beats, -reach, BROAD_SECONDS * 2 / 3),
                                medianSpan(beats, reach + reach / 3, BROAD_SECONDS * 2 / 3)));
        List<Peak> large = between.stream()
                .filter(peak -> span(apex(peak), BROAD_SECONDS / 2) > least)
                .toList();
        for (Peak first : large) {
            float[] own = cut(apex(first), BROAD_SECONDS);
            List<Peak> run = new ArrayList<>(List.of(first));
            for (Peak other : large) {
                if (other.seconds - run.get(run.size() - 1).seconds > FURTHEST_P_SECONDS
                        && Values.likeness(own, cut(apex(other), BROAD_SECONDS)) > TWINS) {
                    run.add(other);
                }
            }
            if (run.size() > 1) {
                run.forEach(peak -> peak.rule(Peak.Role.BROAD_BEAT));
                return;
            }
        }
    }

    private float medianSpan(List<Peak> beats, int lag, double seconds) {
        return quantile(beats, beat -> span(apex(beat) + lag, seconds), 0.5);
    }

    private float span(int middle, double seconds) {
        float[] part = cut(middle, seconds);
        return part[Series.highest(part, 0, part.length, 1)] - part[Series.highest(part, 0, part.length, -1)];
    }

    private boolean isSharp(Peak peak) {
        return width(peak) < SHARP_SECONDS;
    }

    private double width(Peak peak) {
        return Series.widthAtHalf(waves.shape(), apex(peak), 0, waves.samples(BROAD_SECONDS)) / waves.rateHz();
    }

    private int apex(Peak peak) {
        return peak.apex(waves.shape(), 1);
    }

    /** Returns the samples within this time of a place, without their mean and slope. */
    private float[] cut(int middle, double seconds) {
        return Values.level(Series.around(samples, middle, waves.samples(seconds)), true);
    }
}
