package org.beatbench.signal.study.summary;

import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Finding;

/**
 * An event as a reviewer meets it.
 *
 * @param counted whether the reviewed figures hold it
 * @param instead what the answers make of one that they do not hold, if one word says it
 */
public record ListedEvent(
        Finding finding, boolean byDetector, boolean byReference, boolean counted, State state, String instead) {
    /** How far its review has come. */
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

    /** Its state in words. */
    public String verdict() {
        return state.title() + (state == State.REJECTED && !instead.isEmpty() ? ": " + instead : "");
    }

    /** A reviewer's own span of noise is listed, but is nothing to review. */
    public boolean isQuestion() {
        return byDetector || byReference || finding.kind() != EventKind.UNREADABLE;
    }

    /** How many of each kind there are, in words. */
    public static String byKind(Stream<ListedEvent> events) {
        return events
                .collect(Collectors.groupingBy(event -> event.finding.kind(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind ->
                        kind.getKey().title().toLowerCase(Locale.ROOT) + " (" + Decimal.grouped(kind.getValue()) + ")")
                .collect(Collectors.joining(", "));
    }

    /** Who has it. {@code compared} says whether another side might have had it. */
    public String source(boolean compared) {
        if (byDetector && byReference) {
            return "Detector and reference";
        }
        if (!byDetector && !byReference) {
            return "From the answers";
        }
        return (byDetector ? "Detector" : "Reference") + (compared ? " only" : "");
    }
}
