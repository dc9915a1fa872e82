package org.beatbench.training.af;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.RrPattern;
import org.beatbench.detectors.af.WavePattern;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.training.data.LabelledRecord;

/**
 * Beats in a row to train {@code af} on.
 *
 * @param intervals the seconds before each beat; NaN where they are not known
 * @param waves each beat's numbers of {@link WavePattern}
 * @param signs 1 for a beat in AF, -1 for one in any other rhythm, and 0 where none is named
 */
record RhythmExample(float[] intervals, float[][] waves, float[] signs) {
    private static final int P_REACH = 10;
    private static final double PLAIN_P = 0.45;
    private static final float[] NO_WAVES = new float[WavePattern.CHANNELS];

    static RhythmExample of(LeadBeats beats, IntToDoubleFunction sign) {
        float[][] waves = new float[beats.count()][];
        Arrays.fill(waves, NO_WAVES);
        return new RhythmExample(
                Values.of(beats.count(), beat -> RrPattern.interval(beats, beat)),
                beats.lead().length() == 0 ? waves : WavePattern.of(beats, 0, beats.count()),
                Values.of(beats.count(), sign));
    }

    /**
     * Takes some of a record's beats with their rhythms. A record that names no rhythm may hold AF all the same, so
     * only its beats among plain P waves are taught.
     */
    static RhythmExample of(LabelledRecord labelled, LeadBeats beats) {
        List<Rhythm> rhythms = labelled.reference().rhythms();
        long[] samples = beats.samples();
        RhythmExample stretch = of(
                beats,
                beat -> Rhythm.at(rhythms, (samples[Math.max(0, beat - 1)] + samples[beat]) / 2)
                        .map(rhythm -> rhythm.isAtrialFibrillation() ? 1 : -1)
                        .orElse(0));
        if (!rhythms.isEmpty()) {
            return stretch;
        }
        float[] likeness = RunningMedian.of(
                Values.of(beats.count(), beat -> stretch.waves[beat][WavePattern.P_LIKENESS]), P_REACH);
        return new RhythmExample(
                stretch.intervals, stretch.waves, Values.of(beats.count(), beat -> likeness[beat] > PLAIN_P ? -1 : 0));
    }

    int count() {
        return signs.length;
    }

    /** Returns a copy of some beats. Those outside the stretch have no interval, waves or rhythm. */
    RhythmExample cut(int from, int count) {
        IntPredicate inside = i -> from + i >= 0 && from + i < count();
        float[][] some = new float[count][];
        Arrays.setAll(some, i -> inside.test(i) ? waves[from + i] : NO_WAVES);
        return new RhythmExample(
                Values.of(count, i -> inside.test(i) ? intervals[from + i] : Float.NaN),
                some,
                Values.of(count, i -> inside.test(i) ? signs[from + i] : 0));
    }

    /** Returns the beats at which AF begins or ends. */
    int[] edges() {
        return IntStream.range(1, count())
                .filter(beat -> signs[beat] * signs[beat - 1] < 0)
                .toArray();
    }
}
