package org.beatbench.detectors.holter;

import static org.beatbench.detectors.Values.likeness;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * A section's beats in each lead, lined up with its dominant shape to a fraction of a sample. The dominant shape is the
 * one that most beats on time have, so that it stays the sinus beat in a bigeminy.
 */
final class AlignedBeats {
    private static final int SAMPLED = 160;
    private static final int MOST_LAG = 4;

    /** Room on both sides of a window for the lag and for interpolating. */
    private static final int SLACK = MOST_LAG + 3;

    private static final float SAME_SHAPE = 0.9f;
    private static final float WORTH_ALIGNING = 0.6f;
    private static final float WEIGHT_OF_EARLY = 0.2f;

    /** The aligned samples, indexed by lead and beat. A window is all NaN where the lead has a gap in it. */
    final float[][][] windows;

    /** For each beat, the QRS of all leads in a row, each in units of its lead's usual size. */
    final float[][] shapes;

    /** For each beat, whether it has the dominant shape. */
    final boolean[] dominant;

    private final float[] scales;

    /**
     * Aligns the beats. {@code places} are in samples of the leads, and {@code early} says which beats come too soon to
     * be sinus beats. The dominant shape is sought among the {@code candidates}.
     */
    AlignedBeats(List<Signal> leads, double[] places, IntPredicate early, List<Integer> candidates) {
        int count = places.length;
        float[][][] wide = new float[leads.size()][count][];
        windows = new float[leads.size()][count][];
        scales = new float[leads.size()];
        for (int lead = 0; lead < leads.size(); lead++) {
            float[][] own = windows[lead];
            for (int beat = 0; beat < count; beat++) {
                long from = (long) places[beat] - Zone.MARK - SLACK;
                wide[lead][beat] = Signals.readHoldingEnds(leads.get(lead), from, from + Zone.WINDOW + 2 * SLACK);
                own[beat] = cut(wide[lead][beat], places[beat] % 1);
            }
            scales[lead] = Values.quantile(Values.of(count, beat -> Zone.size(Zone.QRS.of(own[beat]))), 0.5);
        }
        float[] template = dominantShape(early, candidates);
        shapes = new float[count][];
        for (int beat = 0; beat < count; beat++) {
            double lag = lag(beat, template);
            for (int lead = 0; lead < leads.size(); lead++) {
                windows[lead][beat] = cut(wide[lead][beat], places[beat] % 1 + lag);
            }
            shapes[beat] = shape(beat, 0);
        }
        float[] likeness = Values.of(count, beat -> likeness(shapes[beat], template));
        // In a noisy record even sinus beats are unlike each other, so the limit drops until the best 40% pass.
        float least = Math.min(
                SAME_SHAPE, Values.quantile(Values.of(candidates.size(), i -> likeness[candidates.get(i)]), 0.6));
        dominant = new boolean[count];
        for (int beat = 0; beat < count; beat++) {
            dominant[beat] = likeness[beat] >= least;
        }
    }

    private float[] shape(int beat, int shift) {
        int length = Zone.QRS.length();
        float[] all = new float[windows.length * length];
        for (int lead = 0; lead < windows.length; lead++) {
            float[] window = windows[lead][beat];
            int from = Zone.QRS.from() + shift;
            float mean = 0;
            for (int i = 0; i < length; i++) {
                mean += window[from + i];
            }
            mean /= length;
            float factor = 1 / scales[lead];
            if (!Float.isNaN(mean + factor)) {
                for (int i = 0; i < length; i++) {
                    all[lead * length + i] = (window[from + i] - mean) * factor;
                }
            }
        }
        return all;
    }

    private float[] dominantShape(IntPredicate early, List<Integer> candidates) {
        int count = candidates.size();
        // The golden ratio spreads the sample evenly, and cannot lock onto one phase of a repeating pattern.
        int[] sampled = IntStream.range(0, Math.min(SAMPLED, count))
                .map(i -> candidates.get(count <= SAMPLED ? i : (int) (i * 0.6180339887 % 1 * count)))
                .toArray();
        List<float[]> seen =
                Arrays.stream(sampled).mapToObj(beat -> shape(beat, 0)).toList();
        float[] weights = Values.of(sampled.length, i -> early.test(sampled[i]) ? WEIGHT_OF_EARLY : 1);
        float[] best = seen.get(0);
        double most = 0;
        for (float[] candidate : seen) {
            double support = 0;
            for (int i = 0; i < weights.length; i++) {
                support += weights[i] * Math.max(0, likeness(candidate, seen.get(i)) - 0.75);
            }
            if (support > most) {
                most = support;
                best = candidate;
            }
        }
        float[] mean = new float[best.length];
        int members = 0;
        for (float[] shape : seen) {
            if (likeness(shape, best) >= SAME_SHAPE) {
                members++;
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += (shape[i] - mean[i]) / members;
                }
            }
        }
        return mean;
    }

    /** Returns the shift in samples that best aligns a beat with the template, or 0 for a beat of another shape. */
    private double lag(int beat, float[] template) {
        float[] fits = Values.of(2 * MOST_LAG + 1, i -> likeness(shape(beat, i - MOST_LAG), template));
        int best = MOST_LAG;
        for (int i = 1; i < fits.length - 1; i++) {
            best = fits[i] > fits[best] ? i : best;
        }
        double bend = fits[best - 1] - 2 * fits[best] + fits[best + 1];
        double between = bend < 0 ? Math.max(-1, Math.min(1, (fits[best - 1] - fits[best + 1]) / 2 / bend)) : 0;
        return fits[best] < WORTH_ALIGNING ? 0 : best - MOST_LAG + between;
    }

    /** Cuts a window that lies {@code shift} samples later, interpolating with Catmull and Rom's cubic. */
    private static float[] cut(float[] wide, double shift) {
        if (Values.hasGap(wide)) {
            return Signal.gap(0, Zone.WINDOW);
        }
        int whole = (int) Math.floor(shift);
        float t = (float) (shift - whole);
        float a = t * (t * (2 - t) - 1) / 2;
        float b = (t * t * (3 * t - 5) + 2) / 2;
        float c = t * (t * (4 - 3 * t) + 1) / 2;
        float d = t * t * (t - 1) / 2;
        float[] window = new float[Zone.WINDOW];
        for (int i = 0, at = SLACK + whole; i < window.length; i++, at++) {
            window[i] = a * wide[at - 1] + b * wide[at] + c * wide[at + 1] + d * wide[at + 2];
        }
        return window;
    }
}
