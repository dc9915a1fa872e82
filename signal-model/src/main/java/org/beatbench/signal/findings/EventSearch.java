package org.beatbench.signal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.rhythm.RhythmEvent;
import org.beatbench.signal.rhythm.RhythmEvents;

/** Finds a side's events. */
record EventSearch(Labelling side, Pulse pulse) {
    List<Finding> events() {
        List<Finding> events = new ArrayList<>(patterns());
        long[] samples = side.samples();
        for (int beat = 1; beat < samples.length; beat++) {
            if (pulse.isTrusted(beat)
                    && samples[beat] - samples[beat - 1] >= RhythmEvents.PAUSE_SECONDS * side.rateHz()) {
                events.add(new Finding(EventKind.PAUSE, samples[beat - 1], samples[beat], 0, Double.NaN, List.of()));
            }
        }
        for (EventKind kind : EventKind.values()) {
            Periods runs = Periods.of(events.stream()
                    .filter(event -> event.kind() == kind.family())
                    .map(event -> new Periods.Period(event.from(), event.to())));
            (kind == EventKind.UNREADABLE ? pulse.unreadable() : side.episodes(kind))
                    .all().stream()
                            .filter(period -> !runs.meets(period.from(), period.to()))
                            .forEach(period -> events.add(episode(kind, period)));
        }
        events.sort(Finding.MOST_SERIOUS_FIRST);
        return List.copyOf(events);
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

    /** No pattern reaches across an interval that cannot be trusted. */
    private List<Finding> patterns() {
        List<Finding> found = new ArrayList<>();
        long[] samples = side.samples();
        for (int first = 0, end; first < samples.length; first = end) {
            StringBuilder letters = new StringBuilder();
            for (end = first; end == first || (end < samples.length && pulse.isTrusted(end)); end++) {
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
