package org.beatbench.app.paper.model;

import java.util.Optional;
import java.util.OptionalLong;

/** What the mouse can do to beats on the paper. Places are samples of the open record. */
public interface BeatEditor {
    /** Returns the sample that selects a beat which the reviewer added or moved to within these bounds, if any. */
    Optional<Long> placedBetween(long first, long last);

    void addNear(long sample);

    /** Shows a dragged beat at this sample. An empty sample means that no beat is being dragged. */
    void carry(OptionalLong sample);

    /** Moves the selected beat. */
    void moveNear(long sample);
}
