package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.RunningMedian;

/** A section's RR intervals, and the measures that compare each beat's intervals with the patient's usual ones. */
final class Timing {
    private static final int NEAR = 16;
    private static final int FAR = 100;
    private static final double STANDSTILL_SECONDS = 3;
    private static final double EARLY = 0.88;
    private static final double ALIKE = 0.06;

    /** A stretch ends where the median interval changes by this factor from one beat to the next. */
    private static final double ABRUPT = 1.17;

    /** The beats on each side of a stretch that it is set against. */
    private static final int BESIDE = 8;

    /** The interval before each beat, in seconds. */
    private final float[] before;

    private final float[] after;

    Timing(LeadBeats beats, int from, int to) {
        float[] all = Values.of(to - from + 1, beat -> Math.max(0.1, beats.intervalSeconds(from + beat)));
        float usual = Values.quantile(all, 0.5);
        // A standstill is no rhythm, and would make the beats around it look early.
        float[] timed = Values.of(
                all.length, beat -> all[beat] > STANDSTILL_SECONDS ? Math.min(STANDSTILL_SECONDS, usual) : all[beat]);
        before = Arrays.copyOf(timed, to - from);
        after = Arrays.copyOfRange(timed, 1, timed.length);
    }

    /**
     * Tells from timing alone whether a beat is early: its interval is clearly shorter than the previous or the next.
     */
    boolean isEarly(int beat) {
        return before[beat] < EARLY * after[beat] || before[beat] < EARLY * EARLY * at(beat - 1);
    }

    float before(int beat) {
        return before[beat];
    }

    private double meanNear(int beat) {
        double sum = 0;
        for (int other = beat - NEAR; other <= beat + NEAR; other++) {
            sum += at(other);
        }
        return sum / (2 * NEAR + 1);
    }

    private float at(int beat) {
        return before[Math.max(0, Math.min(before.length - 1, beat))];
    }

    /**
     * Adds the timing measures, and returns two of them: the interval before each beat divided by the usual one there,
     * and the interval after it divided by the one before.
     */
    List<float[]> measure(Measures measures, boolean[] dominant) {
        int count = before.length;
        Measures.Kind kind = Measures.Kind.TIMING;
        float[] between =
                Values.of(count, beat -> beat > 0 && dominant[beat] && dominant[beat - 1] ? before[beat] : Float.NaN);
        float[] sinus =
                Values.of(count, beat -> beat > 0 && !isEarly(beat) && !isEarly(beat - 1) ? between[beat] : Float.NaN);
        float[] steps =
                Values.of(count, beat -> beat > 0 ? Math.abs(between[beat] / between[beat - 1] - 1) : Float.NaN);
        float[] means = Values.of(count, this::meanNear);
        float[] medians = RunningMedian.quantiles(sinus, NEAR, NEAR, 0.5);
        float[] usual = Values.of(count, beat -> Float.isNaN(medians[beat]) ? means[beat] : medians[beat]);
        float[] longer = RunningMedian.quantiles(before, NEAR, NEAR, 0.85);
        float[] usualSteps = RunningMedian.quantiles(steps, 2 * NEAR, 2 * NEAR - 1, 0.5);
        float[] smallSteps = RunningMedian.quantiles(steps, 2 * NEAR, 2 * NEAR - 1, 0.2);
        float[] far = RunningMedian.of(before, FAR);
        float whole = Values.quantile(before, 0.5);
        float slow = Values.quantile(before, 0.9);

        float[] prematurity = measures.add(kind, "RR before ÷ usual", beat -> before[beat] / usual[beat]);
        measures.add(kind, "RR after ÷ usual", beat -> after[beat] / usual[beat]);
        IntStream.of(-3, -2, -1, 2, 3).forEach(step -> measures.add(kind, "", beat -> at(beat + step) / usual[beat]));
        float[] pause = measures.add(kind, "", beat -> after[beat] / before[beat]);
        measures.add(kind, "", beat -> before[beat] / at(beat - 1));
        measures.add(kind, "", beat -> (before[beat] + after[beat]) / 2 / usual[beat]);
        measures.add(kind, "", beat -> before[beat] / means[beat]);
        measures.add(kind, "", beat -> before[beat] / Values.quantile(before, beat - 5, beat, 0.5));
        measures.add(kind, "", beat -> before[beat] / longer[beat]);
        measures.add(kind, "", beat -> before[beat] / far[beat]);
        measures.add(kind, "", beat -> before[beat] / whole);
        measures.add(kind, "", beat -> before[beat] / slow);
        measures.add(kind, "", beat -> before[beat]);
        float[] unrest = measures.add(kind, "Irregularity nearby", beat -> 0.01 + usualSteps[beat]);
        measures.add(kind, "", beat -> 0.01 + smallSteps[beat]);
        measures.add(kind, "", beat -> 1 + Math.max(0, 1 - prematurity[beat]) / unrest[beat]);
        measures.add(kind, "", beat -> shareAlike(beat, before[beat]));
        measures.add(kind, "", beat -> shareAlike(beat, usual[beat]));
        return List.of(prematurity, pause);
    }

    /**
     * Sets the steady stretch that each beat lies in against the rhythm before and after it. However long a tachycardia
     * lasts, the measures of its beats thus show that it began abruptly. {@code af} is each beat's probability of
     * atrial fibrillation.
     */
    void measureStretches(Measures measures, float[] af) {
        int count = before.length;
        float[] level = RunningMedian.of(before, 2);
        int[] starts = IntStream.rangeClosed(0, count)
                .filter(beat -> beat == 0
                        || beat == count
                        || Math.max(level[beat] / level[beat - 1], level[beat - 1] / level[beat]) > ABRUPT)
                .toArray();
        float[][] columns = new float[4][count];
        for (int stretch = 0; stretch + 1 < starts.length; stretch++) {
            int from = starts[stretch];
            int to = starts[stretch + 1];
            float earlier = Values.quantile(before, from - BESIDE, from, 0.5);
            float later = Values.quantile(before, to, to + BESIDE, 0.5);
            float jump = Values.quantile(before, from, Math.min(to, from + 5), 0.5)
                    / Values.quantile(before, from - 3, from, 0.5);
            for (int beat = from; beat < to; beat++) {
                columns[0][beat] = level[beat] / earlier;
                columns[1][beat] = level[beat] / later;
                columns[2][beat] = jump;
                columns[3][beat] = (float) HolterInputs.odds(af[Math.max(0, from - BESIDE)]);
            }
        }
        measures.add(Measures.Kind.TIMING, "RR ÷ earlier rhythm", beat -> columns[0][beat]);
        measures.add(Measures.Kind.TIMING, "", beat -> columns[1][beat]);
        measures.add(Measures.Kind.TIMING, "", beat -> columns[2][beat]);
        measures.add(Measures.Kind.AF, "", beat -> columns[3][beat]);
    }

    /**
     * Adds the measures that tell a sinus node's swings from ectopy. The node changes its rate smoothly, whereas an
     * ectopic rhythm begins and ends in one beat, and a bigeminy alternates.
     */
    void measurePattern(Measures measures, boolean[] dominant) {
        int count = before.length;
        Measures.Kind kind = Measures.Kind.TIMING;
        // The pause after a ventricular beat must not pass for a slow rhythm that ends abruptly.
        float[] own = before.clone();
        for (int beat = 1; beat < count; beat++) {
            own[beat] = dominant[beat - 1] && dominant[beat] ? own[beat] : own[beat - 1];
        }
        float[] steps = Values.of(count, beat -> own[beat] / own[Math.max(0, beat - 1)]);
        measures.add(kind, "", beat -> Values.quantile(steps, beat - BESIDE, beat + 1, 0));
        measures.add(kind, "", beat -> Values.quantile(steps, beat + 1, beat + BESIDE + 2, 1));
        for (int reach : new int[] {BESIDE / 2, NEAR}) {
            measures.add(kind, "", beat -> change(beat, reach, 2) / change(beat, reach, 1));
        }
        // The step into the beat's own steady rate, however long ago that was taken up, and the step out of it.
        measures.add(kind, "", beat -> steps[edgeOfRate(own, beat, -1)]);
        measures.add(kind, "", beat -> steps[Math.min(count - 1, edgeOfRate(own, beat, 1) + 1)]);
    }

    /** Returns the mean change between intervals that lie {@code lag} beats apart, near a beat. */
    private double change(int beat, int reach, int lag) {
        double sum = 0;
        for (int other = beat - reach; other <= beat + reach; other++) {
            sum += Math.abs(at(other + lag - 1) - at(other - 1));
        }
        return 0.005 + sum / (2 * reach + 1);
    }

    /** Returns the furthest beat in one direction up to which no interval is clearly longer than this beat's. */
    private static int edgeOfRate(float[] intervals, int beat, int direction) {
        int edge = beat;
        while (Math.abs(edge - beat) < FAR
                && edge + direction >= 0
                && edge + direction < intervals.length
                && EARLY * intervals[edge + direction] < intervals[beat]) {
            edge += direction;
        }
        return edge;
    }

    private double shareAlike(int beat, float interval) {
        int alike = 1;
        for (int other = beat - NEAR; other <= beat + NEAR; other++) {
            alike += Math.abs(at(other) - interval) < ALIKE * interval ? 1 : 0;
        }
        return alike / (2.0 * NEAR + 2);
    }
}
