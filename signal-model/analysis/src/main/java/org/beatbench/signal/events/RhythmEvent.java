package org.beatbench.signal.events;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;

/**
 * One event of a record. A pattern reaches from its first ectopic beat to its last, and a pause from beat to beat.
 *
 * @param beats the number of all beats in it
 * @param rate their mean rate a minute; NaN where it has none
 * @param members the samples of a pattern's ectopic beats
 */
public record RhythmEvent(EventKind kind, long from, long to, int beats, double rate, List<Long> members) {
    /** Orders by kind, then patterns by their ectopic beats and their rate, and all else by length. */
    public static final Comparator<RhythmEvent> MOST_SERIOUS_FIRST = Comparator.comparing(RhythmEvent::kind)
            .thenComparingLong(event -> event.members.isEmpty() ? event.from - event.to : -event.members.size())
            .thenComparingDouble(event -> event.members.isEmpty() ? 0 : -event.rate)
            .thenComparingLong(RhythmEvent::from);

    /**
     * Whether the other is the same event, perhaps changed by a review: of the same family, and overlapping.
     * Neighbouring pauses share a beat, but no time.
     */
    public boolean isLike(RhythmEvent other) {
        return kind.family() == other.kind.family() && from < other.to && other.from < to;
    }

    /** Returns what a study keeps of the event besides its ends: its kind, beats, rate and members. */
    public String text() {
        return Stream.concat(Stream.of(kind, beats, rate), members.stream())
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    public static RhythmEvent parse(String text, long from, long to) {
        List<String> words = List.of(text.split(" "));
        return new RhythmEvent(
                EventKind.valueOf(words.get(0)),
                from,
                to,
                Integer.parseInt(words.get(1)),
                Double.parseDouble(words.get(2)),
                words.stream().skip(3).map(Long::valueOf).toList());
    }

    /** Describes the event's beats, rate and duration. */
    public String measures(double rateHz) {
        String length = ClockTime.length((to - from) / rateHz);
        if (Double.isNaN(rate)) {
            return length;
        }
        String speed = Math.round(rate) + " /min";
        return members.isEmpty() ? length + ", " + speed : Decimal.grouped(beats) + " beats, " + speed + ", " + length;
    }
}
