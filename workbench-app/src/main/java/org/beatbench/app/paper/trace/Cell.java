package org.beatbench.app.paper.trace;

import java.util.Optional;

/**
 * A stretch of one trace, in seconds, with its extent in millivolts. The extent is empty where there is no signal or it
 * has not been read yet.
 */
public record Cell(int index, Trace trace, double from, double to, Optional<Trace.Extent> extent) {
    /** Measures a stretch of a trace. {@code index} is the trace's position among the loaded traces. */
    public static Cell of(int index, Trace trace, double from, double to) {
        return new Cell(index, trace, from, to, trace.extent(from, to));
    }

    double level() {
        return extent.map(Trace.Extent::centre).orElse(0.0);
    }
}
