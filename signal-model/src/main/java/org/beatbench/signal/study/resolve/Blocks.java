package org.beatbench.signal.study.resolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;

/**
 * Cuts a record's entries into blocks that cannot refer to the same beats, and caches each block's places. A new answer
 * in a day-long record then resolves only its own block again.
 */
final class Blocks {
    /**
     * A block ends at the first gap in a later run of this many samples, so a new entry moves no other block's edges.
     */
    private static final int SAMPLES = 1 << 13;

    private record Block(String reader, List<Entry> entries, List<Place> places) {}

    private final long reach;
    private final Map<Long, Block> known = new ConcurrentHashMap<>();

    Blocks(long reach) {
        this.reach = reach;
    }

    List<Place> places(List<Entry> entries, String reader, Function<List<Entry>, List<Place>> resolver) {
        List<Entry> sorted = new ArrayList<>(entries);
        sorted.sort(Comparator.comparingLong(Blocks::firstOf));
        List<Place> places = new ArrayList<>();
        for (int from = 0, to; from < sorted.size(); from = to) {
            to = endOfBlock(sorted, from);
            List<Entry> own = sorted.subList(from, to);
            Block block = known.get(runOf(own.get(0)));
            if (block == null || !block.reader.equals(reader) || !block.entries.equals(own)) {
                block = new Block(reader, List.copyOf(own), resolver.apply(own));
                known.put(runOf(own.get(0)), block);
            }
            places.addAll(block.places);
        }
        return places;
    }

    private int endOfBlock(List<Entry> sorted, int from) {
        long last = Long.MIN_VALUE;
        for (int index = from; index < sorted.size(); index++) {
            Entry entry = sorted.get(index);
            if (index > from && runOf(entry) > runOf(sorted.get(from)) && firstOf(entry) - last > 2 * reach) {
                return index;
            }
            last = Math.max(last, Math.max(entry.target().sample(), movedTo(entry)));
        }
        return sorted.size();
    }

    private static long runOf(Entry entry) {
        return Math.floorDiv(firstOf(entry), SAMPLES);
    }

    private static long movedTo(Entry entry) {
        Answer answer = entry.decision().answer();
        Long to = answer == null ? null : answer.movedTo();
        return to == null ? entry.target().sample() : to;
    }

    private static long firstOf(Entry entry) {
        return Math.min(entry.target().sample(), movedTo(entry));
    }
}
