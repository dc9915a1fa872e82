package org.beatbench.signal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.scoring.Confusion;

/**
 * What a record shows according to one {@link Labelling}. {@code events} has the most serious first, and {@code counts}
 * has the beats of each label, in the labels' order.
 */
public record Summary(
        Labelling side, Pulse pulse, List<RhythmEvent> events, Variability variability, List<Long> counts) {
    public static Summary of(Labelling side) {
        Pulse pulse = new Pulse(side);
        long[] counts = new long[BeatLabel.values().length];
        side.labels().forEach(label -> counts[label.ordinal()]++);
        return new Summary(
                side,
                pulse,
                new EventSearch(side, pulse).events(),
                Variability.of(side, pulse),
                Arrays.stream(counts).boxed().toList());
    }

    public Pulse.Rates rates() {
        return pulse.overall();
    }

    public long count(Predicate<BeatLabel> wanted) {
        return Arrays.stream(BeatLabel.values())
                .filter(wanted)
                .mapToLong(label -> counts.get(label.ordinal()))
                .sum();
    }

    public long count(BeatClass kind) {
        return count(label -> label.beatClass().orElse(null) == kind);
    }

    /** Counts all beats but those that are left out. */
    public long beats() {
        return count(BeatLabel::counts);
    }

    public long leftOut() {
        return side.labels().size() - beats();
    }

    /** Returns the events of a kind. Runs include the named tachycardias of the same class. */
    public List<RhythmEvent> events(EventKind kind) {
        return events.stream().filter(event -> event.kind().family() == kind).toList();
    }

    /** Returns the event of a kind that has the most beats or, where it is an episode, lasts the longest. */
    public Optional<RhythmEvent> longest(EventKind kind) {
        return events(kind).stream()
                .reduce((best, other) ->
                        other.members().isEmpty() && other.to() - other.from() > best.to() - best.from()
                                ? other
                                : best);
    }

    /** Whether a screening could read nothing at all. */
    public boolean isAllUnreadable() {
        return side.length() > 0 && side.episodes(EventKind.UNREADABLE).total() >= side.length();
    }

    /** Whether this kind of event was assessed, so that finding none means that there is none. */
    public boolean looksFor(EventKind kind) {
        if (kind != EventKind.UNREADABLE && isAllUnreadable()) {
            return false;
        }
        if (kind == EventKind.PAUSE) {
            return !side.vocabulary().isEmpty();
        }
        return kind.label()
                .map(side.vocabulary()::contains)
                .orElse(side.sought().contains(kind));
    }

    /** The time in episodes of a kind; NaN if the side does not look for them and has none. */
    public double seconds(EventKind kind) {
        Periods periods = kind == EventKind.UNREADABLE ? pulse.unreadable() : side.episodes(kind);
        return looksFor(kind) || periods.total() > 0 ? periods.total() / side.rateHz() : Double.NaN;
    }

    /**
     * The percentage of the time from the first beat to the last that is AF, without what is unreadable or ambiguous.
     */
    public double afBurden() {
        long[] beats = side.samples();
        long from = beats.length < 2 ? 0 : beats[0];
        long to = beats.length < 2 ? side.length() : beats[beats.length - 1];
        Periods unknown = pulse.unreadable().plus(side.marked().ambiguous());
        return looksFor(EventKind.AF)
                ? Confusion.percent(
                        side.episodes(EventKind.AF).minus(unknown).within(from, to),
                        to - from - unknown.within(from, to))
                : Double.NaN;
    }
}
