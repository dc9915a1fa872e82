package org.beatbench.app.paper.sheet;

import java.util.List;
import java.util.Optional;

/** The list that a contact sheet shows. */
public interface CardSource {
    String title();

    /** Whether the cards can be answered, or only looked at. */
    default boolean takesAnswers() {
        return true;
    }

    /** Returns a value that changes only when another list takes this one's place. */
    Object subject();

    List<Spot> spots();

    /** Returns a spot's card as it is now; empty if its record is no longer at hand. */
    Optional<Card> card(Spot spot);

    /** Makes a spot the window's selection. */
    void select(Spot spot);

    /** Returns the window's selection, which need not be among the spots. */
    Optional<Spot> selected();
}
