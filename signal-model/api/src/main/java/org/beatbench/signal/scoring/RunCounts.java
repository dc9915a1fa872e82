package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;

/**
 * The couplets, short runs and long runs of one class by EC57, as PhysioNet's rxr counts them. A run of either
 * annotator is matched if the other has one of at least the least length of its kind, within 150 ms of it.
 */
public record RunCounts(Map<Length, Matches> byLength) {
    private static final int LONGEST = 6;

    /** The kinds of run. */
    public enum Length {
        COUPLETS(2),
        SHORT(3),
        LONG(LONGEST);

        private final int least;

        Length(int least) {
            this.least = least;
        }

        private boolean holds(int beats) {
            return beats >= least && (this == LONG || beats < values()[ordinal() + 1].least);
        }
    }

    /** How many runs of one kind each annotator has, and how many of those the other matches. */
    public record Matches(long referenceMatched, long referenceRuns, long testMatched, long testRuns) {
        public double sensitivity() {
            return Confusion.percent(referenceMatched, referenceRuns);
        }

        public double precision() {
            return Confusion.percent(testMatched, testRuns);
        }
    }

    /** A run's length in the annotator who has it, and the longest that the other has there. */
    private record Pair(int own, int other) {}

    static RunCounts of(
            List<Annotation> reference,
            List<Annotation> test,
            BeatClass kind,
            ClassMapping mapping,
            long window,
            Periods.Period scored) {
        List<RunMarks.Mark> real = RunMarks.of(reference, kind, mapping);
        List<RunMarks.Mark> claimed = RunMarks.of(test, kind, mapping);
        List<Pair> sought = pairs(real, new Search(claimed), window, scored);
        List<Pair> given = pairs(claimed, new Search(real), window, scored);
        return counting(length -> new Matches(
                count(sought, length, length.least),
                count(sought, length, 0),
                count(given, length, length.least),
                count(given, length, 0)));
    }

    static RunCounts sum(List<RunCounts> all) {
        return counting(length -> all.stream()
                .map(counts -> counts.of(length))
                .reduce(
                        new Matches(0, 0, 0, 0),
                        (one, other) -> new Matches(
                                one.referenceMatched + other.referenceMatched,
                                one.referenceRuns + other.referenceRuns,
                                one.testMatched + other.testMatched,
                                one.testRuns + other.testRuns)));
    }

    private static RunCounts counting(Function<Length, Matches> count) {
        return new RunCounts(Arrays.stream(Length.values()).collect(Collectors.toMap(length -> length, count)));
    }

    public Matches of(Length length) {
        return Objects.requireNonNull(byLength.get(length));
    }

    private static long count(List<Pair> pairs, Length length, int leastOfOther) {
        return pairs.stream()
                .filter(pair -> length.holds(pair.own) && pair.other >= leastOfOther)
                .count();
    }

    /**
     * As in rxr, the last mark ends a run unless it lies past the scored time, and fibrillation that begins within a
     * run does not lengthen it.
     */
    private static List<Pair> pairs(List<RunMarks.Mark> own, Search other, long window, Periods.Period scored) {
        int first = Sorted.firstFrom(own, RunMarks.Mark::sample, (double) scored.from());
        int beats = own.subList(0, first).stream()
                        .map(RunMarks.Mark::effect)
                        .filter(effect -> effect == RunMarks.Effect.OPENS
                                || effect == RunMarks.Effect.OPENS_OTHER
                                || effect == RunMarks.Effect.CLOSES)
                        .reduce((one, later) -> later)
                        .filter(RunMarks.Effect.OPENS::equals)
                        .isPresent()
                ? LONGEST
                : 0;
        long from = scored.from() - window;
        long to = beats > 0 ? scored.from() + window : 0;

        List<Pair> pairs = new ArrayList<>();
        for (RunMarks.Mark mark :
                own.subList(first, Math.max(first, Sorted.firstFrom(own, RunMarks.Mark::sample, scored.to() + 1.0)))) {
            from = beats == 0 ? mark.sample() - window : from;
            switch (mark.effect()) {
                case EXTENDS -> {
                    beats = Math.min(LONGEST, beats + 1);
                    to = mark.sample() + window;
                }
                case OPENS -> beats = beats == 0 ? LONGEST : beats;
                case CLOSES -> to = beats > 0 ? mark.sample() + window : to;
                case ENDS, SHUTS_DOWN -> {
                    if (beats > 0) {
                        pairs.add(new Pair(beats, other.longest(from, to)));
                    }
                    beats = 0;
                }
                case OPENS_OTHER -> {}
            }
        }
        if (beats > 0 && own.get(own.size() - 1).sample() <= scored.to()) {
            pairs.add(new Pair(beats, other.longest(from, to)));
        }
        return pairs;
    }

    /** Goes once through an annotator's marks, so that none serves two of the other's runs. */
    private static final class Search {
        private final List<RunMarks.Mark> marks;
        private int next;
        private long fibrillatesUntil = Long.MIN_VALUE;

        Search(List<RunMarks.Mark> marks) {
            this.marks = marks;
        }

        /** Returns the length of the longest run in a window. Fibrillation that reaches into it is of the greatest. */
        int longest(long from, long to) {
            int longest = 0;
            int beats = 0;
            while (fibrillatesUntil <= from
                    && next < marks.size()
                    && (marks.get(next).sample() < from || marks.get(next).sample() <= to)) {
                RunMarks.Mark mark = marks.get(next++);
                if (mark.effect() == RunMarks.Effect.OPENS) {
                    while (next < marks.size()
                            && (marks.get(next).effect() == RunMarks.Effect.EXTENDS
                                    || marks.get(next).effect() == RunMarks.Effect.ENDS)) {
                        next++;
                    }
                    fibrillatesUntil = next < marks.size() ? marks.get(next).sample() : Long.MAX_VALUE;
                } else if (mark.sample() >= from && mark.effect() != RunMarks.Effect.CLOSES) {
                    beats = mark.effect() == RunMarks.Effect.EXTENDS ? beats + 1 : 0;
                    longest = Math.max(longest, beats);
                }
            }
            return fibrillatesUntil > from ? LONGEST : Math.min(LONGEST, longest);
        }
    }
}
