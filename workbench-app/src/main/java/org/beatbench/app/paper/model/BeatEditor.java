package org.beatbench.app.paper.model;

import java.util.Optional;
import java.util.OptionalLong;

/** What the mouse can do to beats on the paper. Places are samples of the open record. */
public interface BeatEditor {
    /** The selection for a beat that the reviewer added, or moved to, within these bounds. */
    Optional<Long> placedBetween(long first, long last);

    void addNear(long sample);

    /** Shows where a dragged beat is; empty when none is. */
    void carry(OptionalLong sample);

    /** Moves the selected beat. */
    void moveNear(long sample);
}
