package org.beatbench.signal.groups;

import java.util.Arrays;
import org.beatbench.signal.annotation.BeatClass;
import java.util.stream.Collectors;
import java.util.Comparator;
import org.beatbench.signal.detect.Findings;
import java.util.stream.IntStream;
import java.util.function.IntSupplier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.PriorityQueue;
import java.util.Random;
import org.beatbench.signal.Sorted;
import java.util.stream.Stream;
import java.util.TreeMap;
/**
 * Sorts a record's beats into groups by splitting the most mixed group in two, again and again. Beats that the detector
 * labels differently never share a group, so one right answer for a group cannot spoil what the detector had right.
 */
public final class Grouping {
    public static final int USUAL_COUNT = 20;
    private static final int MOST_TO_FIT = 2000;
    private static final int ROUNDS = 8;
    private static final int STARTS = 4;
    private static final double OUTLIER_DISTANCES = 3;

    private final Findings findings;
    private final BeatSpace space;
    private final double[] weights;

    private record Candidate(int[] members, List<int[]> halves, double gain) {}

    public Grouping(Findings findings, BeatShapes shapes) {
        this.findings = findings;
        space = new BeatSpace(shapes, findings);
        double floor = G.k("floor", 0.1), pow = G.k("wpow", 0.5), fl = G.k("flagged", 1);
        weights = findings.beats().stream().mapToDouble(beat -> findings.flagged(beat) || !Float.isFinite(findings.score(beat)) ? fl : floor + Math.pow(findings.score(beat), pow)).toArray();
    }

    /** About {@code count} groups, the flagged ones first and then the largest. The same findings give the same groups. */
    public List<Group> groups(int count) {
        PriorityQueue<Candidate> open = new PriorityQueue<>(Comparator.comparingDouble(Candidate::gain).reversed());
        IntStream.range(0, weights.length).boxed().collect(Collectors.groupingBy(beat -> String.valueOf(labelOf(beat)), TreeMap::new, Collectors.toList()))
                .values().forEach(beats -> open.add(candidate(beats.stream().mapToInt(beat -> beat).toArray())));
        while (open.size() < count && !open.isEmpty() && open.element().gain > 0) {
            open.remove().halves.forEach(half -> open.add(candidate(half)));
        }
        List<int[]> all = open.stream().map(Candidate::members).toList();
        for (int round = 0; round < G.k("polish", 2); round++) {
            all = reassigned(all);
        }
        return all.stream().map(this::describe).sorted(Comparator.comparing((Group group) -> group.label() == BeatClass.N)
                .thenComparing(group -> -group.members().length).thenComparing(Group::representative)).toList();
    }

    /** Moves each beat to the nearest group of its label, which an early split may have kept it from. */
    private List<int[]> reassigned(List<int[]> groups) {
        List<float[]> centres = groups.stream().map(space::mean).toList();
        List<IntStream.Builder> members = Stream.generate(IntStream::builder).limit(groups.size()).toList();
        BeatClass[] labels = groups.stream().map(group -> labelOf(group[0])).toArray(BeatClass[]::new);
        for (int beat = 0; beat < weights.length; beat++) {
            BeatClass label = labelOf(beat);
            int nearest = 0;
            float least = Float.POSITIVE_INFINITY;
            for (int group = 0; group < labels.length; group++) {
                float distance = labels[group] == label ? space.distance(beat, centres.get(group)) : Float.POSITIVE_INFINITY;
                if (distance < least) {
                    least = distance;
                    nearest = group;
                }
            }
            members.get(nearest).add(beat);
        }
        return members.stream().map(group -> group.build().toArray()).filter(group -> group.length > 0).toList();
    }

    /** The group in two; the group itself if its beats are all the same. */
    public List<Group> split(Group group) {
        return candidate(group.members()).halves.stream().map(this::describe).toList();
    }

    /** The beats that resemble this one as closely as its nearest few resemble it, twice over; the most alike first. */
    public int[] like(int beat) {
        double[] distances = IntStream.range(0, weights.length).mapToDouble(other -> Math.sqrt(space.distance(other, space.point(beat)))).toArray();
        int[] nearestFirst = IntStream.range(0, distances.length).boxed().sorted(Comparator.comparingDouble(other -> distances[other])).mapToInt(other -> other).toArray();
        double reach = Math.min(1.2, Math.max(0.4, 2 * distances[nearestFirst[Math.min(3, distances.length - 1)]]));
        return Arrays.stream(nearestFirst).takeWhile(other -> distances[other] <= reach).toArray();
    }

    private @Nullable BeatClass labelOf(int beat) {
        return findings.label(findings.beats().get(beat));
    }

    private Candidate candidate(int[] members) {
        int[] sample = IntStream.range(0, Math.min(members.length, MOST_TO_FIT)).map(i -> members[(int) ((long) i * members.length / Math.min(members.length, MOST_TO_FIT))]).toArray();
        Random random = new Random(members[0]);
        double[] cumulative = new double[sample.length];
        double sum = 0;
        for (int i = 0; i < sample.length; i++) { sum += weights[sample[i]]; cumulative[i] = sum; }
        double total = sum;
        IntSupplier draw = () -> { double at = random.nextDouble() * total; return sample[Math.min(sample.length - 1, Sorted.firstWhere(sample.length, i -> cumulative[i] >= at))]; };
        List<float[]> best = List.of();
        double most = 0;
        for (int start = 0; start < STARTS; start++) {
            List<float[]> centres = List.of(space.mean(sample), space.point(draw.getAsInt()));
            double gain = 0;
            for (int round = 0; round < ROUNDS; round++) {
                List<int[]> halves = halves(sample, centres);
                if (halves.size() < 2) { gain = 0; break; }
                centres = halves.stream().map(this::weightedMean).toList();
                gain = gain(halves, centres);
            }
            if (gain > most) { most = gain; best = centres; }
        }
        List<int[]> halves = best.isEmpty() ? List.of(members) : halves(members, best);
        return new Candidate(members, halves, halves.size() < 2 ? 0 : gain(halves, best));
    }

    private float[] weightedMean(int[] beats) {
        float[] mean = new float[space.point(0).length];
        double total = 0;
        for (int beat : beats) total += weights[beat];
        for (int beat : beats) {
            float[] point = space.point(beat);
            float share = (float) (weights[beat] / total);
            for (int i = 0; i < mean.length; i++) mean[i] += share * point[i];
        }
        return mean;
    }

    private double gain(List<int[]> halves, List<float[]> centres) {
        double one = Arrays.stream(halves.get(0)).mapToDouble(beat -> weights[beat]).sum();
        double other = Arrays.stream(halves.get(1)).mapToDouble(beat -> weights[beat]).sum();
        double distance = IntStream.range(0, centres.get(0).length).mapToDouble(i -> Math.pow(centres.get(0)[i] - centres.get(1)[i], 2)).sum();
        return one * other / (one + other) * Math.pow(distance, G.k("dpow", 1));
    }

    private List<int[]> halves(int[] beats, List<float[]> centres) {
        IntStream.Builder first = IntStream.builder();
        IntStream.Builder second = IntStream.builder();
        for (int beat : beats) {
            (space.distance(beat, centres.get(0)) <= space.distance(beat, centres.get(1)) ? first : second).add(beat);
        }
        return Stream.of(first, second).map(half -> half.build().toArray()).filter(half -> half.length > 0).toList();
    }

    private Group describe(int[] members) {
        float[] centre = space.mean(members);
        double[] distances = Arrays.stream(members).mapToDouble(beat -> Math.sqrt(space.distance(beat, centre))).toArray();
        int[] farthestFirst = IntStream.range(0, members.length).boxed().sorted(Comparator.comparingDouble(i -> -distances[i])).mapToInt(i -> i).toArray();
        double limit = OUTLIER_DISTANCES * distances[farthestFirst[members.length / 2]];
        return new Group(labelOf(members[0]), members, members[farthestFirst[members.length - 1]],
                Arrays.stream(farthestFirst).takeWhile(i -> distances[i] > limit).map(i -> members[i]).toArray());
    }
}
