package org.beatbench.signal.study;

import java.util.List;
import java.util.Optional;

/**
 * Entries that were written, and are undone, together.
 *
 * @param author who took the step; an import holds other people's entries
 */
public record Step(long id, Kind kind, String title, String author, List<Entry> entries) {
    /** Returns the step's target, if it is about one beat or span. */
    public Optional<Target> place() {
        List<Target> targets = entries.stream()
                .map(Entry::target)
                .filter(target -> target.kind().isDecision())
                .limit(2)
                .toList();
        return targets.size() == 1 ? Optional.of(targets.get(0)) : Optional.empty();
    }

    /** Returns the name of the step's record, or how many it is about. */
    public String records() {
        long count = entries.stream().map(Entry::recordName).distinct().count();
        return count == 1 ? "record " + entries.get(0).recordName() : count + " records";
    }

    /** An undo reverses its author's latest change or redo that still stands, and a redo the latest undo. */
    public enum Kind {
        CHANGE,
        UNDO,
        REDO
    }
}
