package org.beatbench.signal.study.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a record's beats into groups by splitting the most mixed group in two, again and again. Beats that the detector
 * labels differently never share a group, so one right answer for a group cannot spoil what the detector had right.
 */
public final class Grouping {
    public static final int USUAL_COUNT = 20;
    private static final int POLISHING_ROUNDS = 2;

    /**
     * The weight of a beat that the detector is sure is normal; a flagged one weighs 1. More groups thus form where the
     * errors are.
     */
    private static final double SURE_WEIGHT = 0.1;

    private static final double OUTLIER_DISTANCES = 3;

    private final Findings findings;
    private final BeatSpace space;
    private final double[] weights;

    private final Halving halving;

    public Grouping(Findings findings, BeatShapes shapes) {
        this.findings = findings;
        space = new BeatSpace(shapes, findings);
        weights = findings.beats().stream()
                .mapToDouble(beat -> findings.flagged(beat) || !Float.isFinite(findings.score(beat))
                        ? 1
                        : SURE_WEIGHT + Math.sqrt(findings.score(beat)))
                .toArray();
        halving = new Halving(space, weights);
    }

    /**
     * Returns about {@code count} groups, the flagged ones first and then the largest. The same findings give the same
     * groups.
     */
    public List<Group> groups(int count) {
        PriorityQueue<Halving.Split> open = new PriorityQueue<>(
                Comparator.comparingDouble(Halving.Split::gain).reversed());
        Stream.concat(Arrays.stream(BeatClass.values()), Stream.of((BeatClass) null))
                .sorted(Comparator.comparing(String::valueOf))
                .map(label -> IntStream.range(0, weights.length)
                        .filter(beat -> labelOf(beat) == label)
                        .toArray())
                .filter(beats -> beats.length > 0)
                .forEach(beats -> open.add(halving.of(beats)));
        while (open.size() < count && !open.isEmpty() && open.element().gain() > 0) {
            open.remove().halves().forEach(half -> open.add(halving.of(half)));
        }
        List<int[]> all = open.stream().map(Halving.Split::members).toList();
        for (int round = 0; round < POLISHING_ROUNDS; round++) {
            all = reassigned(all);
        }
        return all.stream()
                .map(this::describe)
                .sorted(Comparator.comparing((Group group) -> group.label() == BeatClass.N)
                        .thenComparing(group -> -group.members().length)
                        .thenComparing(Group::representative))
                .toList();
    }

    /** Moves each beat to the nearest group of its label, which an early split may have kept it from. */
    private List<int[]> reassigned(List<int[]> groups) {
        List<float[]> centres = groups.stream().map(space::mean).toList();
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(groups.size()).toList();
        BeatClass[] labels = groups.stream().map(group -> labelOf(group[0])).toArray(BeatClass[]::new);
        int[] nearestOf = IntStream.range(0, weights.length)
                .parallel()
                .map(beat -> {
                    float[] point = space.point(beat);
                    BeatClass label = labelOf(beat);
                    int nearest = 0;
                    float least = Float.POSITIVE_INFINITY;
                    for (int group = 0; group < labels.length; group++) {
                        float distance = labels[group] == label
                                ? BeatSpace.distance(point, centres.get(group))
                                : Float.POSITIVE_INFINITY;
                        if (distance < least) {
                            least = distance;
                            nearest = group;
                        }
                    }
                    return nearest;
                })
                .toArray();
        IntStream.range(0, nearestOf.length)
                .forEach(beat -> members.get(nearestOf[beat]).add(beat));
        return members.stream()
                .map(group -> group.build().toArray())
                .filter(group -> group.length > 0)
                .toList();
    }

    /** Splits a group in two, or returns it alone if its beats are all the same. */
    public List<Group> split(Group group) {
        return halving.of(group.members()).halves().stream().map(this::describe).toList();
    }

    /**
     * Returns the beats that resemble this one, the most alike first: those within twice the distance of its third
     * nearest, a reach that is kept from 0.4 to 1.2.
     */
    public int[] like(int beat) {
        float[] point = space.point(beat);
        double[] distances = IntStream.range(0, weights.length)
                .parallel()
                .mapToDouble(other -> Math.sqrt(space.distance(other, point)))
                .toArray();
        int[] nearestFirst = Sorted.order(distances.length, other -> Double.doubleToLongBits(distances[other]));
        double reach = Math.min(1.2, Math.max(0.4, 2 * distances[nearestFirst[Math.min(3, distances.length - 1)]]));
        return Arrays.stream(nearestFirst)
                .takeWhile(other -> distances[other] <= reach)
                .toArray();
    }

    private @Nullable BeatClass labelOf(int beat) {
        return findings.label(findings.beats().get(beat));
    }

    private Group describe(int[] members) {
        float[] centre = space.mean(members);
        double[] distances = Arrays.stream(members)
                .parallel()
                .mapToDouble(beat -> Math.sqrt(space.distance(beat, centre)))
                .toArray();
        int[] farthestFirst = Sorted.order(members.length, i -> -Double.doubleToLongBits(distances[i]));
        double limit = OUTLIER_DISTANCES * distances[farthestFirst[members.length / 2]];
        return new Group(
                labelOf(members[0]),
                members,
                members[farthestFirst[members.length - 1]],
                Arrays.stream(farthestFirst)
                        .takeWhile(i -> distances[i] > limit)
                        .map(i -> members[i])
                        .toArray());
    }
}
