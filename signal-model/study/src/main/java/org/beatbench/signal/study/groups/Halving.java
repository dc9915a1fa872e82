package org.beatbench.signal.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;

/** Splits beats in two by weighted 2-means from a few seeded starts. */
record Halving(BeatSpace space, double[] weights) {
    private static final int MOST_TO_FIT = 2000;
    private static final int ROUNDS = 8;
    private static final int STARTS = 4;

    /**
     * Some beats and their best split, which is the beats themselves if they are all the same.
     *
     * @param gain by how much the split lowers the weighted sum of squares
     */
    record Split(int[] members, List<int[]> halves, double gain) {}

    Split of(int[] members) {
        int count = Math.min(members.length, MOST_TO_FIT);
        int[] sample = IntStream.range(0, count)
                .map(i -> members[(int) ((long) i * members.length / count)])
                .toArray();
        double[] cumulative =
                Arrays.stream(sample).mapToDouble(beat -> weights[beat]).toArray();
        Arrays.parallelPrefix(cumulative, Double::sum);
        Random random = new Random(members[0]);
        List<float[]> best = List.of();
        double most = 0;
        for (int start = 0; start < STARTS; start++) {
            double drawn = random.nextDouble() * cumulative[count - 1];
            List<float[]> centres = List.of(
                    space.mean(sample), space.point(sample[Sorted.firstWhere(count - 1, i -> cumulative[i] >= drawn)]));
            List<int[]> halves = List.of();
            for (int round = 0; round < ROUNDS && centres.size() == 2; round++) {
                halves = halves(sample, centres);
                centres = halves.stream()
                        .map(half -> space.mean(half, beat -> weights[beat]))
                        .toList();
            }
            if (gain(halves, centres) > most) {
                most = gain(halves, centres);
                best = centres;
            }
        }
        List<int[]> halves = best.isEmpty() ? List.of(members) : halves(members, best);
        return new Split(members, halves, gain(halves, best));
    }

    private double gain(List<int[]> halves, List<float[]> centres) {
        if (halves.size() < 2) {
            return 0;
        }
        double one =
                Arrays.stream(halves.get(0)).mapToDouble(beat -> weights[beat]).sum();
        double other =
                Arrays.stream(halves.get(1)).mapToDouble(beat -> weights[beat]).sum();
        return one * other / (one + other) * BeatSpace.distance(centres.get(0), centres.get(1));
    }

    private List<int[]> halves(int[] beats, List<float[]> centres) {
        IntStream all = beats.length > MOST_TO_FIT ? Arrays.stream(beats).parallel() : Arrays.stream(beats);
        int[] sides = all.map(
                        beat -> space.distance(beat, centres.get(0)) <= space.distance(beat, centres.get(1)) ? 0 : 1)
                .toArray();
        return Stream.of(0, 1)
                .map(side -> IntStream.range(0, beats.length)
                        .filter(i -> sides[i] == side)
                        .map(i -> beats[i])
                        .toArray())
                .filter(half -> half.length > 0)
                .toList();
    }
}
