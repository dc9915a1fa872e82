package org.beatbench.detectors.holter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.beatbench.detectors.Values;

/** Groups a section's beats by shape, so that each can be judged with the others of its kind. */
final class ShapeGroups {
    private static final float SAME_SHAPE = 0.9f;

    /** Noise makes a new shape of every beat. Past this many groups, a beat is compared with the largest only. */
    private static final int COMPARED = 40;

    private static final class Group {
        private final float[] mean;
        private final List<Integer> members = new ArrayList<>();

        Group(int length) {
            mean = new float[length];
        }

        void add(int beat, float[] shape) {
            members.add(beat);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += (shape[i] - mean[i]) / members.size();
            }
        }
    }

    private final List<Group> all = new ArrayList<>();
    private final int count;

    ShapeGroups(float[][] shapes) {
        count = shapes.length;
        List<Group> open = new ArrayList<>();
        for (int beat = 0; beat < count; beat++) {
            Group best = null;
            float most = SAME_SHAPE;
            for (Group group : open) {
                float likeness = Values.likeness(shapes[beat], group.mean);
                if (likeness > most) {
                    most = likeness;
                    best = group;
                }
            }
            if (best == null) {
                if (open.size() == COMPARED) {
                    open.remove(Collections.min(open, Comparator.comparingInt(group -> group.members.size())));
                }
                best = new Group(shapes[beat].length);
                open.add(best);
                all.add(best);
            }
            best.add(beat, shapes[beat]);
        }
    }

    List<List<Integer>> largestFirst() {
        return all.stream()
                .map(group -> group.members)
                .sorted(Comparator.comparingInt(members -> -members.size()))
                .toList();
    }

    /**
     * Adds two kinds of column: the size of each beat's group, and the group's median of each measure in
     * {@code ofBeats}.
     */
    void measure(Measures measures, List<float[]> ofBeats) {
        add(measures, "Beats of this shape (%)", group -> 100.0 * group.size() / count);
        for (float[] values : ofBeats) {
            add(measures, "", group -> Values.quantile(Values.of(group.size(), i -> values[group.get(i)]), 0.5));
        }
    }

    private void add(Measures measures, String title, ToDoubleFunction<List<Integer>> ofGroup) {
        double[] values = new double[count];
        for (Group group : all) {
            double value = ofGroup.applyAsDouble(group.members);
            group.members.forEach(beat -> values[beat] = value);
        }
        measures.add(Measures.Kind.GROUP, title, beat -> values[beat]);
    }
}
