package org.beatbench.signal.study.summary;

import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;

/**
 * An event in a reviewer's list, with who found it and how its review stands.
 *
 * @param counted whether the reviewed figures include it
 * @param instead what the answers make of an event that is not counted, if one word says it
 */
public record ListedEvent(
        RhythmEvent rhythmEvent,
        boolean byDetector,
        boolean byReference,
        boolean counted,
        State state,
        String instead) {
    /** How far an event's review has come. */
    public enum State {
        OPEN("Not reviewed"),
        CONFIRMED("Confirmed"),
        REJECTED("Rejected"),
        AMBIGUOUS("Ambiguous"),
        NOISE("Rejected as noise");

        private final String title;

        State(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        public boolean isRejected() {
            return this == REJECTED || this == NOISE;
        }
    }

    /** Returns the event's state in words. */
    public String verdict() {
        return state.title() + (state == State.REJECTED && !instead.isEmpty() ? ": " + instead : "");
    }

    /** Whether the event is one to review. A reviewer's own span of noise is listed, but is not. */
    public boolean isQuestion() {
        return byDetector || byReference || rhythmEvent.kind() != EventKind.UNREADABLE;
    }

    /** Says how many events of each kind there are. */
    public static String byKind(Stream<ListedEvent> events) {
        return events
                .collect(Collectors.groupingBy(event -> event.rhythmEvent.kind(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind ->
                        kind.getKey().title().toLowerCase(Locale.ROOT) + " (" + Decimal.grouped(kind.getValue()) + ")")
                .collect(Collectors.joining(", "));
    }

    /** Says who found the event. {@code compared} is whether another side might have found it too. */
    public String source(String detector, boolean compared) {
        if (byDetector && byReference) {
            return detector + " and reference";
        }
        if (!byDetector && !byReference) {
            return "From the answers";
        }
        return (byDetector ? detector : "Reference") + (compared ? " only" : "");
    }
}
