package org.beatbench.training.af;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.RrPattern;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Example;

/**
 * Draws stretches of RR intervals to train {@code af} on. Every patient counts alike, however long the record. The
 * databases have few patients with dense ectopy or strong sinus arrhythmia, so both are also put into stretches that
 * had none.
 */
final class RhythmDraws {
    private static final double SHARE_WITH_ECTOPY = 0.3;
    private static final double SHARE_WITH_BREATHING = 0.15;

    /** A steady rhythm is learnt at once, so only this share of such stretches is kept. */
    private static final double SHARE_OF_STEADY = 0.25;

    private static final int FIRST_DECIDED = RrPattern.CONTEXT + RrPattern.MARGIN;

    private final List<LabelledRecord> records;
    private final Random random;

    RhythmDraws(List<LabelledRecord> records, Random random) {
        this.records = records;
        this.random = random;
    }

    List<Example> draw(int count) {
        List<Example> examples = new ArrayList<>();
        while (examples.size() < count) {
            LabelledRecord labelled = records.get(random.nextInt(records.size()));
            int first = random.nextInt(labelled.input().count());
            float[] intervals = RrPattern.intervals(labelled.input(), first);
            float[] target = Values.of(RrPattern.DECIDED, i -> sign(labelled, first + i));
            if (isSteady(intervals) && random.nextDouble() < SHARE_WITH_BREATHING) {
                addBreathing(intervals);
            }
            for (int focus = 0; focus < 2 && random.nextDouble() < SHARE_WITH_ECTOPY; focus++) {
                addEctopy(intervals);
            }
            if (!isSteady(intervals) || Values.quantile(target, 1) > 0 || random.nextDouble() < SHARE_OF_STEADY) {
                double pace = 0.85 + 0.35 * random.nextDouble();
                examples.add(new Example(
                        List.of(RrPattern.input(Values.of(intervals.length, i -> pace * intervals[i]))), target));
            }
        }
        return examples;
    }

    /** Returns a beat's training target: 1 in AF, -1 in any other rhythm, and 0 where none is named. */
    private static int sign(LabelledRecord labelled, int beat) {
        long[] samples = labelled.samples();
        return beat >= samples.length
                ? 0
                : Rhythm.at(labelled.reference().rhythms(), (samples[Math.max(0, beat - 1)] + samples[beat]) / 2)
                        .map(rhythm -> rhythm.isAtrialFibrillation() ? 1 : -1)
                        .orElse(0);
    }

    private static boolean isSteady(float[] intervals) {
        return IntStream.range(FIRST_DECIDED, FIRST_DECIDED + RrPattern.DECIDED)
                        .filter(i -> Math.abs(intervals[i] / intervals[i - 1] - 1) > 0.1)
                        .count()
                < RrPattern.DECIDED / 10;
    }

    /** Adds sinus arrhythmia: the intervals swing with a breath whose length and depth wander. */
    private void addBreathing(float[] intervals) {
        double depth = 0.04 + 0.14 * random.nextDouble();
        double seconds = 3 + 6 * random.nextDouble();
        double phase = 0;
        double swell = 0;
        for (int i = 0; i < intervals.length; i++) {
            phase += 2 * Math.PI * intervals[i] / seconds * (1 + 0.25 * random.nextGaussian());
            swell += 0.15 * (random.nextGaussian() - swell);
            intervals[i] *= (float) (1 + depth * (1 + swell) * StrictMath.sin(phase));
        }
    }

    /**
     * Adds the ectopic beats of one focus, at a nearly fixed coupling interval. The pause after each makes up for all,
     * a part or none of the lost time.
     */
    private void addEctopy(float[] intervals) {
        double rate = 0.05 + 0.45 * random.nextDouble();
        double coupling = Values.quantile(intervals, 0.5) * (0.5 + 0.3 * random.nextDouble());
        double scatter = 0.12 * random.nextDouble();
        double madeUp = random.nextBoolean() ? 1 : random.nextDouble();
        for (int i = 0; i + 1 < intervals.length; i++) {
            float early = (float) (coupling * (1 + scatter * random.nextGaussian()));
            if (random.nextDouble() < rate && early < intervals[i] && early > 0.2) {
                intervals[i + 1] += (float) (madeUp * (intervals[i] - early));
                intervals[i++] = early;
            }
        }
    }
}
