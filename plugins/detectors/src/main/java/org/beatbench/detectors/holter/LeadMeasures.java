package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.Signal;

/**
 * How each beat of a section differs, in one lead, from the usual beats around it and from those of the whole section.
 */
final class LeadMeasures {
    /** The usual beats on each side that make a beat's template. */
    private static final int TEMPLATE_REACH = 8;

    private static final int NEAR = 16;

    private final float[][] windows;
    private final int[] usual;

    /** The sums of the first 0, 1, 2 and so on of the usual beats' windows. */
    private final double[][] sums;

    LeadMeasures(float[][] windows, IntPredicate isUsual) {
        this.windows = windows;
        usual = IntStream.range(0, windows.length)
                .filter(isUsual)
                .filter(beat -> !Float.isNaN(windows[beat][0]))
                .toArray();
        sums = new double[usual.length + 1][Zone.WINDOW];
        for (int index = 0; index < usual.length; index++) {
            for (int i = 0; i < Zone.WINDOW; i++) {
                sums[index + 1][i] = sums[index][i] + windows[usual[index]][i];
            }
        }
    }

    float[] window(int beat) {
        return windows[beat];
    }

    /** Returns the mean of the nearest usual beats, without this one. */
    float[] template(int beat) {
        int found = Arrays.binarySearch(usual, beat);
        int place = found < 0 ? -found - 1 : found;
        int from = Math.max(0, place - TEMPLATE_REACH);
        int to = Math.min(usual.length, place + TEMPLATE_REACH + 1);
        int own = found >= 0 && to - from > 1 ? 1 : 0;
        float[] mean = new float[Zone.WINDOW];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = (float) ((sums[to][i] - sums[from][i] - (own == 1 ? windows[beat][i] : 0)) / (to - from - own));
        }
        return mean;
    }

    /**
     * Adds this lead's shape measures, whose titles end in {@code lead}. Returns two of them: each beat's QRS mismatch,
     * and its QRS width divided by the usual one.
     */
    List<float[]> measure(Measures measures, String lead) {
        int count = windows.length;
        Measures.Kind kind = Measures.Kind.SHAPE;
        float[] overall = Values.of(Zone.WINDOW, i -> sums[usual.length][i] / usual.length);
        float[][] templates = new float[count][];
        Arrays.setAll(templates, this::template);
        float[][] qrs = parts(Zone.QRS, windows);
        float[][] usualQrs = parts(Zone.QRS, templates);
        float[][] p = parts(Zone.P, windows);
        float[][] usualP = parts(Zone.P, templates);
        float[] overallQrs = Zone.QRS.of(overall);
        float[] overallP = Zone.P.of(overall);
        float[] size = Values.of(count, beat -> Zone.size(usualQrs[beat]));

        float[] mismatch = measures.add(kind, "QRS mismatch" + lead, beat -> Zone.mismatch(qrs[beat], usualQrs[beat]));
        measures.add(kind, "", beat -> Zone.mismatch(qrs[beat], overallQrs));
        float[] distance = measures.add(kind, "", beat -> Zone.distance(qrs[beat], usualQrs[beat]) / size[beat]);
        measures.addNeighbours(kind, distance);
        addNearby(measures, distance);
        measures.add(kind, "QRS size ÷ usual" + lead, beat -> Zone.size(qrs[beat]) / size[beat]);
        float[] width = measures.add(kind, "", beat -> Zone.width(qrs[beat]));
        float[] wider =
                measures.add(kind, "QRS width ÷ usual" + lead, beat -> width[beat] / Zone.width(usualQrs[beat]));

        float[] pMismatch = measures.add(kind, "P mismatch" + lead, beat -> Zone.mismatch(p[beat], usualP[beat]));
        measures.add(kind, "", beat -> Zone.mismatch(p[beat], overallP));
        measures.addNeighbours(kind, pMismatch);
        addNearby(measures, pMismatch);
        addNearby(measures, measures.add(kind, "", beat -> Zone.distance(p[beat], usualP[beat]) / size[beat]));
        measures.add(kind, "", beat -> Zone.size(usualP[beat]) / size[beat]);

        addNearby(
                measures,
                measures.add(
                        kind,
                        "T change ÷ QRS" + lead,
                        beat -> Zone.distance(Zone.T.of(windows[beat]), Zone.T.of(templates[beat])) / size[beat]));
        measures.add(kind, "Noise ÷ QRS" + lead, beat -> Zone.T.roughness(windows[beat]) / size[beat]);
        measures.add(kind, "", beat -> Zone.P.roughness(windows[beat]) / size[beat]);
        return List.of(mismatch, wider);
    }

    /**
     * Adds the measures that say whether a beat has the P wave of the slow beats around it, which the sinus node surely
     * made, and whether two P waves take turns.
     */
    void measureOrigin(Measures measures, Timing timing, boolean[] dominant) {
        int count = windows.length;
        float[][] p = parts(Zone.P, windows);
        float[][] slow = new float[count][];
        for (int from = 0; from < count; from += TEMPLATE_REACH) {
            Arrays.fill(
                    slow,
                    from,
                    Math.min(count, from + TEMPLATE_REACH),
                    slowMean(p, timing, dominant, from + TEMPLATE_REACH / 2));
        }
        IntBinaryOperator near = (beat, lag) ->
                beat + lag >= 0 && beat + lag < count ? beat + lag : Math.max(0, Math.min(count - 1, beat - lag));
        float[] apart = measures.add(Measures.Kind.SHAPE, "", beat -> 1 - Values.likeness(p[beat], slow[beat]));
        measures.add(Measures.Kind.SHAPE, "", beat -> Values.quantile(apart, beat - 2, beat + 3, 0.5));
        measures.add(
                Measures.Kind.SHAPE,
                "",
                beat -> (Zone.distance(p[beat], p[near.applyAsInt(beat, -1)])
                                + Zone.distance(p[beat], p[near.applyAsInt(beat, 1)]))
                        / (Zone.distance(p[beat], p[near.applyAsInt(beat, -2)])
                                + Zone.distance(p[beat], p[near.applyAsInt(beat, 2)])));
    }

    /** Returns the mean P wave of the beats of the usual shape that end the longest intervals near a beat. */
    private static float[] slowMean(float[][] p, Timing timing, boolean[] dominant, int middle) {
        int[] slowest = new int[TEMPLATE_REACH + 1];
        int count = 0;
        for (int beat = Math.max(0, middle - 2 * NEAR); beat < Math.min(p.length, middle + 2 * NEAR); beat++) {
            if (dominant[beat] && !Float.isNaN(p[beat][0])) {
                int place = count;
                for (; place > 0 && timing.before(slowest[place - 1]) < timing.before(beat); place--) {
                    slowest[place] = slowest[place - 1];
                }
                slowest[place] = beat;
                count = Math.min(TEMPLATE_REACH, count + 1);
            }
        }
        float[] mean = count == 0 ? Signal.gap(0, p[0].length) : new float[p[0].length];
        for (int rank = 0; rank < count; rank++) {
            float[] wave = p[slowest[rank]];
            for (int i = 0; i < mean.length; i++) {
                mean[i] += wave[i] / count;
            }
        }
        return mean;
    }

    /** Adds the measure's median over the usual beats nearby, which tells a changed beat from a noisy stretch. */
    private void addNearby(Measures measures, float[] values) {
        float[] medians = RunningMedian.of(Values.of(usual.length, index -> values[usual[index]]), NEAR);
        measures.add(Measures.Kind.SHAPE, "", beat -> {
            int found = Arrays.binarySearch(usual, beat);
            return usual.length == 0 ? Float.NaN : medians[Math.min(usual.length - 1, found < 0 ? -found - 1 : found)];
        });
    }

    private static float[][] parts(Zone zone, float[][] windows) {
        return Arrays.stream(windows).map(zone::of).toArray(float[][]::new);
    }
}
