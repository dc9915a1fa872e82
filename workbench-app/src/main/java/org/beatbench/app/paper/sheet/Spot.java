package org.beatbench.app.paper.sheet;

import java.nio.file.Path;

/**
 * The place of a card, which stays the same whatever is answered.
 *
 * @param kind tells two events with the same ends apart; empty for a beat
 */
public record Spot(Path record, long from, long to, String kind) {
    public static Spot beat(Path record, long sample) {
        return new Spot(record, sample, sample, "");
    }
}
