package org.beatbench.detectors.qrs;

import static org.beatbench.detectors.qrs.WaveShapes.ABOVE_OTHER_WAVES;
import static org.beatbench.detectors.qrs.WaveShapes.BROAD_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.FURTHEST_P_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.SHARP_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.SMALL_SECONDS;
import static org.beatbench.detectors.qrs.WaveShapes.around;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.beatbench.signal.Sorted;

/**
 * Finds the beats that are too small or too smooth to be taken by their height. A wave that recurs, and is too sharp or
 * too large for a P wave, is a beat.
 */
record FaintWaves(WaveShapes shapes) {
    /** The beats around a small QRS are at least this many times as wide. */
    private static final double WIDER = 1.5;
    /** A small QRS stands this many times above the troughs of the envelope around it. */
    private static final double CLEAR = 3;
    /** A broad QRS is at least this share of the usual QRS's size. */
    private static final double LEAST_BROAD_SHARE = 0.2;

    private static final double LONG_INTERVAL = 1.8;

    /** Marks the rejected peaks that are small or broad beats, and accepts them. */
    void addBeats(List<Peak> peaks) {
        List<Peak> beats = WaveShapes.accepted(peaks);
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
                    .filter(peak -> !peak.accepted && peak.height > CLEAR * peak.noise && shapes.isSharp(peak))
                    .forEach(sharp::add);
        }
        sharp.stream()
                .filter(peak -> isAmongWider(peak, beats)
                        && shapes.recurs(peak, sharp)
                        && shapes.timesBefore(peak, around(beats, peak)) == 0)
                .forEach(peak -> peak.rule(Peak.Role.SMALL_BEAT));
    }

    /** Tells whether the beats around a wave are clearly wider, as ventricular beats that dwarf the sinus beats are. */
    private boolean isAmongWider(Peak peak, List<Peak> beats) {
        return WaveShapes.quantile(around(beats, peak), shapes::width, 0.3)
                > Math.max(SHARP_SECONDS, WIDER * shapes.width(peak));
    }

    /** Accepts the first large wave of a long interval that has a twin in it, and all those twins. */
    private void addBroadRun(List<Peak> between, List<Peak> beats) {
        int reach = shapes.waves().samples(BROAD_SECONDS);
        double least = Math.max(
                LEAST_BROAD_SHARE * shapes.medianSpan(beats, 0, SMALL_SECONDS),
                ABOVE_OTHER_WAVES
                        * Math.max(
                                shapes.medianSpan(beats, -reach, BROAD_SECONDS * 2 / 3),
                                shapes.medianSpan(beats, reach + reach / 3, BROAD_SECONDS * 2 / 3)));
        List<Peak> large = between.stream()
                .filter(peak -> shapes.span(peak, 0, BROAD_SECONDS / 2) > least)
                .toList();
        for (Peak first : large) {
            Predicate<Peak> twin = shapes.twinOf(first, BROAD_SECONDS);
            List<Peak> run = new ArrayList<>(List.of(first));
            for (Peak other : large) {
                if (other.seconds - run.get(run.size() - 1).seconds > FURTHEST_P_SECONDS && twin.test(other)) {
                    run.add(other);
                }
            }
            if (run.size() > 1) {
                run.forEach(peak -> peak.rule(Peak.Role.BROAD_BEAT));
                return;
            }
        }
    }
}
