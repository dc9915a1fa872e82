package org.beatbench.signal.study.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Readers;

/**
 * A record's entries with the places that they make for one reader. The next state of the log is resolved only around
 * the entries that differ, so one answer costs little among a million.
 *
 * @param entries in the order of their samples; an untyped array, since a typed one is copied ten times as slowly
 * @param odd the indices of those that reach beyond their sample: spans and moves
 */
record Resolved(BeatRow beatRow, String reader, Object[] entries, int[] odd, Places places) {
    static Resolved none(BeatRow beatRow, String reader) {
        return new Resolved(
                beatRow,
                reader,
                new Object[0],
                new int[0],
                new Places(new long[0], new Object[0], Readers.isFinal(reader)));
    }

    Stream<Entry> spans() {
        return Arrays.stream(odd)
                .mapToObj(index -> at(entries, index))
                .filter(entry -> entry.target().isSpan() && beatRow.takes(entry));
    }

    /** Returns the state with these entries, whose array it keeps. */
    Resolved with(Object[] now) {
        int from = Arrays.mismatch(entries, now);
        if (from < 0) {
            return this;
        }
        int same = 0;
        while (same < Math.min(entries.length, now.length) - from
                && Objects.equals(entries[entries.length - 1 - same], now[now.length - 1 - same])) {
            same++;
        }
        int oldTo = entries.length - same;
        int to = now.length - same;
        if (IntStream.range(Math.max(1, from), Math.min(now.length, to + 1))
                .anyMatch(index -> sampleOf(at(now, index)) < sampleOf(at(now, index - 1)))) {
            Arrays.sort(now, Comparator.comparingLong(entry -> sampleOf((Entry) entry)));
            return with(now);
        }
        int[] oddNow = Stream.of(
                        Arrays.stream(odd).filter(index -> index < from),
                        IntStream.range(from, to)
                                .filter(index -> at(now, index).target().isSpan()
                                        || movedTo(at(now, index)) != sampleOf(at(now, index))),
                        Arrays.stream(odd).filter(index -> index >= oldTo).map(index -> index + to - oldTo))
                .flatMapToInt(indices -> indices)
                .toArray();
        LongSummaryStatistics extent = new LongSummaryStatistics();
        Stream.concat(Arrays.stream(entries, from, oldTo), Arrays.stream(now, from, to))
                .forEach(entry -> include((Entry) entry, extent));
        List<Entry> near = around(now, from, to, oddNow, extent);
        return new Resolved(
                beatRow,
                reader,
                now,
                oddNow,
                places.replacing(extent.getMin() - beatRow.reach(), extent.getMax() + beatRow.reach(), placesOf(near)));
    }

    /** Widens an extent until no other entry can refer to a beat in it, and returns the entries on beats within it. */
    private List<Entry> around(
            Object[] now, int changedFrom, int changedTo, int[] oddNow, LongSummaryStatistics extent) {
        long apart = 2 * beatRow.reach();
        int from = changedFrom;
        int to = changedTo;
        for (long width = -1; width < extent.getMax() - extent.getMin(); ) {
            width = extent.getMax() - extent.getMin();
            for (int index : oddNow) {
                if (firstOf(at(now, index)) <= extent.getMax() + apart
                        && lastOf(at(now, index)) >= extent.getMin() - apart) {
                    include(at(now, index), extent);
                }
            }
            while (from > 0 && sampleOf(at(now, from - 1)) >= extent.getMin() - apart) {
                include(at(now, --from), extent);
            }
            while (to < now.length && sampleOf(at(now, to)) <= extent.getMax() + apart) {
                include(at(now, to++), extent);
            }
        }
        return Arrays.stream(now, from, to)
                .map(Entry.class::cast)
                .filter(entry -> !entry.target().isSpan() && beatRow.takes(entry))
                .sorted(Comparator.comparingLong(Resolved::firstOf))
                .toList();
    }

    /** Resolves each run of entries that may refer to the same beats. */
    private Places placesOf(List<Entry> sorted) {
        LongStream.Builder samples = LongStream.builder();
        List<Object> contents = new ArrayList<>(sorted.size());
        for (int from = 0, to; from < sorted.size(); from = to) {
            long last = lastOf(sorted.get(from));
            for (to = from + 1; to < sorted.size() && firstOf(sorted.get(to)) - last <= 2 * beatRow.reach(); to++) {
                last = Math.max(last, lastOf(sorted.get(to)));
            }
            if (to == from + 1 && isPlain(sorted.get(from))) {
                OptionalLong beat = beatRow.nearest(last);
                samples.add(beat.orElse(last));
                contents.add(beat.isPresent() ? sorted.get(from) : new Places.Alone(sorted.get(from)));
            } else {
                for (Place place : Resolver.placesOf(sorted.subList(from, to), reader, beatRow)) {
                    samples.add(place.sample());
                    contents.add(place);
                }
            }
        }
        return new Places(samples.build().toArray(), contents.toArray(), Readers.isFinal(reader));
    }

    private boolean isPlain(Entry entry) {
        Answer answer = entry.decision().answer();
        return answer != null
                && answer.isSettled()
                && !entry.reviewer().equals(Readers.CONFLICT)
                && answer.movedTo() == null
                && answer.beside() == null
                && !(answer.kind() == Answer.Kind.AMBIGUOUS && beatRow.isMark(sampleOf(entry)))
                && OldVerdicts.meaning(answer, entry.target(), beatRow).equals(answer);
    }

    private static Entry at(Object[] entries, int index) {
        return (Entry) entries[index];
    }

    private static void include(Entry entry, LongSummaryStatistics extent) {
        extent.accept(sampleOf(entry));
        extent.accept(movedTo(entry));
    }

    private static long sampleOf(Entry entry) {
        return entry.target().sample();
    }

    private static long movedTo(Entry entry) {
        Answer answer = entry.decision().answer();
        Long to = answer == null ? null : answer.movedTo();
        return to == null ? sampleOf(entry) : to;
    }

    private static long firstOf(Entry entry) {
        return Math.min(sampleOf(entry), movedTo(entry));
    }

    private static long lastOf(Entry entry) {
        return Math.max(sampleOf(entry), movedTo(entry));
    }
}
