package org.beatbench.app.paper.sheet;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Which cards an answer leaves out: those that the reviewer has marked so, and answered ones that are not taken back
 * in.
 */
final class LeftOut {
    private final CardSource source;

    /** Whether a card is left out, for those of which the reviewer has said so. */
    private final Map<Spot, Boolean> marks = new HashMap<>();

    LeftOut(CardSource source) {
        this.source = source;
    }

    LeftOut copy() {
        LeftOut copy = new LeftOut(source);
        copy.marks.putAll(marks);
        return copy;
    }

    private boolean isAnswered(Spot spot) {
        return source.card(spot).map(Card::answered).orElse(true);
    }

    boolean has(Spot spot) {
        return Objects.requireNonNullElseGet(marks.get(spot), () -> isAnswered(spot));
    }

    /** Whether it was the reviewer who left a card out. */
    boolean isMarked(Spot spot) {
        return marks.getOrDefault(spot, false);
    }

    void toggle(Spot spot) {
        boolean out = !has(spot);
        if (out == isAnswered(spot) || !source.takesAnswers()) {
            marks.remove(spot);
        } else {
            marks.put(spot, out);
        }
    }

    /** Swaps the unanswered ones of some cards that are left out with those that are not. */
    void swap(List<Spot> page) {
        page.stream().filter(spot -> !isAnswered(spot)).forEach(this::toggle);
    }

    void mark(Collection<Spot> strays) {
        strays.forEach(spot -> marks.put(spot, true));
    }

    void forget(List<Spot> answered) {
        answered.forEach(marks::remove);
    }
}
