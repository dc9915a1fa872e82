package org.beatbench.app.summary.events;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.study.summary.ListedEvent;

/** The orders in which events can be listed. Events that tie keep the most serious first. */
enum EventOrder {
    SERIOUS("Most serious first", event -> 0),
    RATE("Fastest first", event -> Double.isNaN(event.rate()) ? 0 : -event.rate()),
    LENGTH("Longest first", event -> event.from() - event.to()),
    TIME("In time order", RhythmEvent::from);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Comparator<ListedEvent> comparator;

    EventOrder(String title, ToDoubleFunction<RhythmEvent> key) {
        this.title = title;
        comparator = Comparator.comparingDouble(event -> key.applyAsDouble(event.rhythmEvent()));
    }

    String title() {
        return title;
    }

    Comparator<ListedEvent> comparator() {
        return comparator;
    }
}
