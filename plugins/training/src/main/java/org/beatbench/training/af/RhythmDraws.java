package org.beatbench.training.af;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.RrPattern;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.detectors.af.WavePattern;
import org.beatbench.training.network.Example;

/**
 * Draws beats in a row to train {@code af} on. Every patient counts alike, however long the record. The databases have
 * few patients with dense ectopy, strong sinus arrhythmia or short episodes, so those are also put into stretches that
 * had none.
 */
final class RhythmDraws {
    /** The shares of the draws that are long records with a signal, strips and ten seconds. The rest have no signal. */
    private static final double SHARE_OF_HOLTERS = 0.3;

    private static final double SHARE_OF_STRIPS = 0.2;
    private static final double SHARE_OF_BRIEF = 0.12;
    private static final double STRIPS_IN_AF = 0.16;
    private static final double SHARE_AT_AN_EDGE = 0.15;
    private static final double SHARE_DRESSED = 0.45;
    /**
     * In this share of those, other rhythms get the waves of AF too, since ectopy or a poor lead may hide the P waves.
     */
    private static final double SHARE_WITHOUT_P = 0.35;

    private static final double SHARE_SPLICED = 0.5;
    private static final double SHARE_WITH_ECTOPY = 0.3;
    private static final double SHARE_WITH_BREATHING = 0.15;
    /** A steady rhythm is learnt at once, so only this share of such stretches is kept. */
    private static final double SHARE_OF_STEADY = 0.4;

    private static final int FIRST_DECIDED = RrPattern.LEAD_IN;

    private final RhythmExamples all;
    private final IdentityHashMap<RhythmExample, int[]> edges = new IdentityHashMap<>();
    private final Map<Boolean, List<RhythmExample>> strips;
    private final Map<Boolean, List<RhythmExample>> brief;
    private final Random random;

    RhythmDraws(RhythmExamples all, Random random) {
        this.all = all;
        this.random = random;
        strips = byAf(all.strips());
        brief = byAf(all.brief());
    }

    private static Map<Boolean, List<RhythmExample>> byAf(List<RhythmExample> stretches) {
        return stretches.stream()
                .collect(Collectors.partitioningBy(stretch -> stretch.signs()[stretch.count() / 2] > 0));
    }

    List<Example> draw(int count) {
        return Stream.generate(this::one).limit(count).collect(Collectors.toCollection(ArrayList::new));
    }

    private Example one() {
        double lot = random.nextDouble();
        if (lot < SHARE_OF_STRIPS && !all.strips().isEmpty()) {
            return example(any(strips, STRIPS_IN_AF).cut(-FIRST_DECIDED, RrPattern.NEEDED), 2);
        }
        if (lot < SHARE_OF_STRIPS + SHARE_OF_BRIEF && !all.brief().isEmpty()) {
            return example(any(brief, STRIPS_IN_AF).cut(-FIRST_DECIDED, RrPattern.NEEDED), 3);
        }
        if (lot < SHARE_OF_STRIPS + SHARE_OF_BRIEF + SHARE_OF_HOLTERS
                && !all.holters().isEmpty()) {
            return example(
                    !all.strips().isEmpty() && random.nextDouble() < SHARE_DRESSED ? dressed() : withSignal(), 1);
        }
        return example(bare(SHARE_AT_AN_EDGE), 1);
    }

    private Example example(RhythmExample stretch, float weight) {
        double pace = 0.85 + 0.35 * random.nextDouble();
        // Most AF with a signal comes from one recorder, whose noise and lead must not become signs of it.
        float[] shifts = new float[WavePattern.CHANNELS];
        for (int channel = WavePattern.FIRST_SIZE; channel < WavePattern.FIRST_SIZE + 3; channel++) {
            shifts[channel] = (float) random.nextGaussian(0, 0.25);
        }
        return new Example(
                List.of(RrPattern.input(
                        Values.of(stretch.count(), i -> pace * stretch.intervals()[i]),
                        i -> shifted(stretch.waves()[i], shifts))),
                Values.of(RrPattern.DECIDED, i -> weight * stretch.signs()[FIRST_DECIDED + i]));
    }

    private static float[] shifted(float[] waves, float[] shifts) {
        return waves[0] == 0 ? waves : Values.of(waves.length, i -> waves[i] + shifts[i] * (1 - waves[i] * waves[i]));
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private RhythmExample any(Map<Boolean, List<RhythmExample>> some, double shareInAf) {
        boolean inAf = random.nextDouble() < shareInAf;
        List<RhythmExample> wanted = some.getOrDefault(inAf, List.of());
        return any(wanted.isEmpty() ? some.getOrDefault(!inAf, List.of()) : wanted);
    }

    /** Cuts a stretch from one of some long records, and passes over most of the steady ones. */
    private RhythmExample somewhere(List<RhythmExample> records, double shareAtAnEdge) {
        while (true) {
            RhythmExample whole = any(records);
            int[] turns = edges.computeIfAbsent(whole, RhythmExample::edges);
            int middle = turns.length > 0 && random.nextDouble() < shareAtAnEdge
                    ? turns[random.nextInt(turns.length)]
                    : random.nextInt(whole.count());
            RhythmExample part =
                    whole.cut(middle - FIRST_DECIDED - random.nextInt(RrPattern.DECIDED), RrPattern.NEEDED);
            if (isSteady(part.intervals()) && random.nextDouble() < SHARE_WITH_BREATHING) {
                addBreathing(part.intervals());
            }
            if (!isSteady(part.intervals())
                    || Values.quantile(part.signs(), 1) > 0
                    || random.nextDouble() < SHARE_OF_STEADY) {
                return part;
            }
        }
    }

    private RhythmExample bare(double shareAtAnEdge) {
        RhythmExample part = somewhere(all.bare(), shareAtAnEdge);
        for (int focus = 0; focus < 2 && random.nextDouble() < SHARE_WITH_ECTOPY; focus++) {
            addEctopy(part.intervals());
        }
        if (random.nextDouble() < 0.1) {
            part.intervals()[random.nextInt(part.count())] = Float.NaN;
        }
        return part;
    }

    /** Returns the intervals of a record that has no signal, with the waves of strips in the same rhythm. */
    private RhythmExample dressed() {
        RhythmExample part = bare(0.5);
        boolean hidesP = random.nextDouble() < SHARE_WITHOUT_P;
        for (int at = 0; at < part.count(); ) {
            float sign = part.signs()[at];
            RhythmExample strip = any(strips, sign > 0 || hidesP ? 1 : 0);
            for (int beat = 0; beat < strip.count() && at < part.count() && part.signs()[at] == sign; beat++) {
                part.waves()[at++] = strip.waves()[beat];
            }
        }
        return part;
    }

    /**
     * Returns a stretch of a long record, into which strips may be spliced as episodes. Half of them are not AF, so
     * that a change of patient is no sign of it.
     */
    private RhythmExample withSignal() {
        RhythmExample part = somewhere(all.holters(), SHARE_AT_AN_EDGE);
        int at = all.strips().isEmpty() || random.nextDouble() >= SHARE_SPLICED
                ? part.count()
                : random.nextInt(FIRST_DECIDED + RrPattern.DECIDED / 2);
        while (at < part.count()) {
            double inAf = random.nextBoolean() ? 1 : 0;
            do {
                RhythmExample strip = any(strips, inAf);
                int length =
                        Math.min(part.count() - at, random.nextInt(SlidingAf.FEWEST_WITH_WAVES - 1, strip.count()));
                int from = random.nextInt(1, strip.count() - length + 1);
                System.arraycopy(strip.intervals(), from, part.intervals(), at, length);
                System.arraycopy(strip.waves(), from, part.waves(), at, length);
                System.arraycopy(strip.signs(), from, part.signs(), at, length);
                at += length;
            } while (at < part.count() && random.nextDouble() < 0.55);
            at += random.nextInt(10, RrPattern.DECIDED);
        }
        return part;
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
            phase += 2
                    * Math.PI
                    * (Float.isNaN(intervals[i]) ? 0 : intervals[i])
                    / seconds
                    * (1 + 0.25 * random.nextGaussian());
            swell += 0.15 * (random.nextGaussian() - swell);
            intervals[i] *= (float) (1 + depth * (1 + swell) * StrictMath.sin(phase));
        }
    }

    /**
     * Adds the ectopic beats of one focus, at a nearly fixed coupling interval. The pause after each makes up for all,
     * a part or none of the lost time.
     */
    private void addEctopy(float[] intervals) {
        double rate = random.nextDouble() < 0.25 ? 1 : 0.05 + 0.45 * random.nextDouble();
        double coupling = Values.quantile(intervals, 0.5) * (0.5 + 0.38 * random.nextDouble());
        double scatter = 0.12 * random.nextDouble() * random.nextDouble();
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
