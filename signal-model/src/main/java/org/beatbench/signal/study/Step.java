package org.beatbench.signal.study;

import java.util.List;

/**
 * Entries that were written, and are undone, together.
 *
 * @param author who took the step; an import holds other people's entries
 */
public record Step(long id, Kind kind, String title, String author, List<Entry> entries) {
    /** An undo reverses its author's latest change or redo that still stands, and a redo the latest undo. */
    public enum Kind {
        CHANGE,
        UNDO,
        REDO
    }
}
