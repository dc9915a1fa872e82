package org.beatbench.app.paper.trace;

import java.util.Optional;

/** A stretch of one trace, in seconds, with what it spans in millivolts; that is missing where there is no signal, or none yet. */
public record Cell(int index, Trace trace, double from, double to, Optional<Trace.Extent> extent) {
    /** {@code index} is the trace's among those that are loaded. */
    public static Cell of(int index, Trace trace, double from, double to) {
        return new Cell(index, trace, from, to, trace.extent(from, to));
    }

    double level() {
        return extent.map(Trace.Extent::centre).orElse(0.0);
    }
}
