package org.beatbench.signal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.findings.rhythm.RhythmEvent;
import org.beatbench.signal.findings.rhythm.RhythmEvents;

/** Finds the events in one {@link Labelling} of a record. */
record EventSearch(Labelling side, Pulse pulse) {
    List<Finding> events() {
        List<Finding> events = new ArrayList<>(patterns());
        long[] samples = side.samples();
        for (int beat = 1; beat < samples.length; beat++) {
            if (!pulse.isTrusted(beat)) {
                RhythmEvents.standstills(samples[beat - 1], samples[beat], pulse.unknown(), side.rateHz())
                        .all()
                        .forEach(still -> events.add(pause(still.from(), still.to())));
            } else if (isPause(beat)) {
                events.add(pause(samples[beat - 1], samples[beat]));
            }
        }
        for (EventKind kind : EventKind.values()) {
            Periods runs = Periods.of(events.stream()
                    .filter(event -> event.kind() == kind.family())
                    .map(event -> new Periods.Period(event.from(), event.to())));
            (kind == EventKind.UNREADABLE ? pulse.unreadable() : bridged(side.episodes(kind)))
                    .all().stream()
                            .filter(period -> !runs.meets(period.from(), period.to()))
                            .forEach(period -> events.add(episode(kind, period)));
        }
        events.sort(Finding.MOST_SERIOUS_FIRST);
        return List.copyOf(events);
    }

    private static Finding pause(long from, long to) {
        return new Finding(EventKind.PAUSE, from, to, 0, Double.NaN, List.of());
    }

    /** Joins episodes that are parted only by unreadable or ambiguous time. */
    private Periods bridged(Periods episodes) {
        Periods unknown = pulse.unreadable().plus(side.ambiguous());
        List<Periods.Period> all = episodes.all();
        return episodes.plus(Periods.of(IntStream.range(1, all.size())
                .mapToObj(next ->
                        new Periods.Period(all.get(next - 1).to(), all.get(next).from()))
                .filter(gap -> unknown.within(gap.from(), gap.to()) == gap.to() - gap.from())));
    }

    private Finding episode(EventKind kind, Periods.Period period) {
        int first = side.firstFrom(period.from());
        int end = side.firstFrom(period.to() + 1);
        boolean timed = kind != EventKind.VF && kind != EventKind.UNREADABLE && end - first > 1;
        return new Finding(
                kind,
                period.from(),
                period.to(),
                end - first,
                timed ? pulse.rates(side.samples()[first] + 1, period.to() + 1).mean() : Double.NaN,
                List.of());
    }

    /**
     * Whether patterns end before this beat. No pattern reaches across an interval that cannot be trusted. A pause ends
     * a supraventricular run too, but a ventricular escape rhythm may be that slow.
     */
    private boolean breaksAt(int beat) {
        return !pulse.isTrusted(beat)
                || (isPause(beat)
                        && side.labels().get(beat - 1) == BeatLabel.SUPRAVENTRICULAR
                        && side.labels().get(beat) == BeatLabel.SUPRAVENTRICULAR);
    }

    private boolean isPause(int beat) {
        return side.samples()[beat] - side.samples()[beat - 1] >= RhythmEvents.PAUSE_SECONDS * side.rateHz();
    }

    private List<Finding> patterns() {
        List<Finding> found = new ArrayList<>();
        long[] samples = side.samples();
        for (int first = 0, end; first < samples.length; first = end) {
            StringBuilder letters = new StringBuilder();
            for (end = first; end == first || (end < samples.length && !breaksAt(end)); end++) {
                letters.append(letter(side.labels().get(end)));
            }
            RhythmEvents.patterns(Arrays.copyOfRange(samples, first, end), letters.toString())
                    .forEach(pattern -> found.add(finding(pattern)));
        }
        return found;
    }

    private static char letter(BeatLabel label) {
        return switch (label) {
            case NORMAL -> 'N';
            case SUPRAVENTRICULAR -> 'S';
            case VENTRICULAR -> 'V';
            case ABNORMAL -> 'Q';
            default -> '?';
        };
    }

    private Finding finding(RhythmEvent pattern) {
        EventKind kind = EventKind.valueOf(
                (pattern.label() == BeatClass.Q ? "ABNORMAL" : pattern.label().name()) + "_"
                        + pattern.kind().toUpperCase(Locale.ROOT));
        int first = side.firstFrom(pattern.from());
        return new Finding(
                kind,
                pattern.from(),
                pattern.to(),
                pattern.beats(),
                60 * side.rateHz() * (pattern.beats() - 1) / (pattern.to() - pattern.from()),
                IntStream.range(first, first + pattern.beats())
                        .filter(beat -> side.labels().get(beat) != BeatLabel.NORMAL)
                        .mapToObj(beat -> side.samples()[beat])
                        .toList());
    }
}
