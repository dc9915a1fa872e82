package org.beatbench.signal.study.result;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;

/** Some suspects, counted by kind and by judgement. */
public final class ResultCounts {
    private final long[][] counts = new long[SuspectKind.values().length][Judgement.values().length];

    private ResultCounts() {}

    static ResultCounts of(Stream<Item> suspects) {
        ResultCounts tally = new ResultCounts();
        suspects.forEach(suspect -> tally.add(SuspectKind.of(suspect), suspect.judgement(), 1));
        return tally;
    }

    static ResultCounts sum(Collection<ResultCounts> parts) {
        ResultCounts sum = new ResultCounts();
        for (ResultCounts part : parts) {
            for (SuspectKind kind : part.kinds()) {
                if (kind != kind.sum()) {
                    Arrays.stream(Judgement.values())
                            .forEach(judgement -> sum.add(kind, judgement, part.count(kind, judgement)));
                }
            }
        }
        return sum;
    }

    private void add(SuspectKind kind, Judgement judgement, long count) {
        counts[kind.ordinal()][judgement.ordinal()] += count;
        counts[kind.sum().ordinal()][judgement.ordinal()] += count;
    }

    public long count(SuspectKind kind, Judgement judgement) {
        return counts[kind.ordinal()][judgement.ordinal()];
    }

    public long count(SuspectKind kind) {
        return Arrays.stream(counts[kind.ordinal()]).sum();
    }

    long count(Judgement judgement) {
        return count(SuspectKind.ALL_ERRORS, judgement) + count(SuspectKind.ALL_CALLS, judgement);
    }

    long size() {
        return count(SuspectKind.ALL_ERRORS) + count(SuspectKind.ALL_CALLS);
    }

    /** Returns the rows that count anything. A sum of one row is left out. */
    public List<SuspectKind> kinds() {
        List<SuspectKind> filled = Arrays.stream(SuspectKind.values())
                .filter(kind -> count(kind) > 0)
                .toList();
        return filled.stream()
                .filter(kind -> kind != kind.sum()
                        || filled.stream().filter(kind::holds).count() > 2)
                .toList();
    }
}
