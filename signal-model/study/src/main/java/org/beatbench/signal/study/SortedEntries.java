package org.beatbench.signal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.beatbench.signal.Sorted;

/** Searches and merges one record's standing entries, which are in the order of their targets. */
final class SortedEntries {
    /** What is kept aside comes first, so that it is found without passing the decisions. */
    static final Comparator<Target> IN_TIME = (one, other) -> {
        int order = Boolean.compare(one.kind().isDecision(), other.kind().isDecision());
        order = order != 0 ? order : Long.compare(one.sample(), other.sample());
        order = order != 0 ? order : one.kind().compareTo(other.kind());
        order = order != 0 ? order : Long.compare(one.end(), other.end());
        return order != 0 ? order : one.finding().compareTo(other.finding());
    };

    private static final Target FIRST_DECISION = Target.beat("", Long.MIN_VALUE);

    private SortedEntries() {}

    /** Returns the entries with newer ones in the place of the same reviewer's on the same target. */
    static List<Entry> merged(List<Entry> old, List<Entry> newer) {
        List<Entry> merged = new ArrayList<>(old.size() + newer.size());
        int from = 0;
        for (Entry entry : newer.stream()
                .sorted(Comparator.comparing(Entry::target, IN_TIME))
                .toList()) {
            int to = firstAfter(old, from, entry.target());
            if (to > from) {
                merged.addAll(old.subList(from, to));
            }
            from = to;
            for (int index = merged.size() - 1;
                    index >= 0 && merged.get(index).target().equals(entry.target());
                    index--) {
                if (merged.get(index).reviewer().equals(entry.reviewer())) {
                    merged.remove(index);
                }
            }
            if (!entry.decision().isEmpty()) {
                merged.add(entry);
            }
        }
        merged.addAll(old.subList(from, old.size()));
        return merged;
    }

    /** Finds the first entry after a target in steps that double from {@code from}, since it is mostly near. */
    private static int firstAfter(List<Entry> entries, int from, Target target) {
        IntPredicate after =
                offset -> IN_TIME.compare(entries.get(from + offset).target(), target) > 0;
        int reach = 1;
        while (from + reach < entries.size() && !after.test(reach)) {
            reach *= 2;
        }
        return from + Sorted.firstWhere(Math.min(reach, entries.size() - from), after);
    }

    /** Returns the entries from those on a target onwards. */
    static List<Entry> tail(List<Entry> entries, Target target) {
        return entries.subList(
                Sorted.firstWhere(
                        entries.size(),
                        index -> IN_TIME.compare(entries.get(index).target(), target) >= 0),
                entries.size());
    }

    static List<Entry> decisions(List<Entry> entries) {
        return tail(entries, FIRST_DECISION);
    }
}
