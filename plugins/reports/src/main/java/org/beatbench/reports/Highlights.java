package org.beatbench.reports;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * The places that the report on a record shows: its usual rhythm, its extremes and each serious kind of event, as
 * reviewed.
 */
record Highlights(RecordSummary summary) {
    /** The usual rhythm is sought among this many evenly spread strips. */
    private static final int CANDIDATES = 400;

    /** One place, with what it is and how large. */
    record Highlight(String name, String size, Strip strip) {}

    List<Highlight> all() {
        Summary reviewed = summary.reviewed();
        return Stream.of(
                        usual().stream(),
                        reviewed.rates().lowest().map(reading -> rate("Lowest rate", reading)).stream(),
                        reviewed.rates().highest().map(reading -> rate("Highest rate", reading)).stream(),
                        longestInterval().stream(),
                        Arrays.stream(EventKind.values())
                                .filter(EventKind::isSerious)
                                .flatMap(this::events))
                .flatMap(part -> part)
                .toList();
    }

    /** Returns a strip for each, with one for all that are of the same place. */
    static List<Strip> strips(List<Highlight> highlights) {
        return highlights.stream()
                .collect(Collectors.groupingBy(
                        one -> List.of(one.strip.from(), one.strip.to()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> {
                    Highlight last = same.get(same.size() - 1);
                    return last.strip.captioned(
                            same.stream().map(Highlight::name).collect(Collectors.joining("; ")) + ": " + last.size
                                    + ".");
                })
                .toList();
    }

    private Highlight rate(String name, Pulse.Reading reading) {
        return new Highlight(
                name, Math.round(reading.rate()) + " /min over 10 s", Strip.around(summary, reading.sample()));
    }

    /** Returns the longest event of a kind and, if it is one of runs, the fastest. */
    private Stream<Highlight> events(EventKind kind) {
        String name = kind == EventKind.AF ? "AF episode" : kind.title().toLowerCase(Locale.ROOT);
        List<RhythmEvent> all = summary.reviewed().events(kind);
        return Stream.concat(
                summary
                        .reviewed()
                        .longest(kind)
                        .map(event -> event(all.size() == 1 ? "The one " + name : "Longest " + name, event))
                        .stream(),
                all.stream()
                        .filter(event -> all.size() > 1 && kind.label().isPresent() && !Double.isNaN(event.rate()))
                        .max(Comparator.comparingDouble(RhythmEvent::rate))
                        .map(event -> event("Fastest " + name, event))
                        .stream());
    }

    private Highlight event(String name, RhythmEvent rhythmEvent) {
        ListedEvent listed = summary.events().stream()
                .filter(event -> event.rhythmEvent().equals(rhythmEvent))
                .findFirst()
                .orElseThrow();
        return new Highlight(
                name,
                rhythmEvent.measures(summary.record().rateHz()) + ", "
                        + listed.state().title().toLowerCase(Locale.ROOT),
                Strip.of(summary, listed));
    }

    private Optional<Highlight> longestInterval() {
        long[] samples = summary.reviewed().side().samples();
        Pulse pulse = summary.reviewed().pulse();
        return IntStream.range(1, samples.length)
                .filter(beat -> !Double.isNaN(pulse.intervalMs(beat)))
                .boxed()
                .max(Comparator.comparingDouble(pulse::intervalMs))
                .map(beat -> new Highlight(
                        "Longest interval",
                        Decimal.grouped(Math.round(pulse.intervalMs(beat))) + " ms",
                        Strip.over(summary, samples[beat - 1], samples[beat])));
    }

    /**
     * Returns the strip that is most like the record as a whole: in its prevailing rhythm, in good signal, with the
     * most beats of its commonest label, and nearest to its mean rate.
     */
    private Optional<Highlight> usual() {
        Summary reviewed = summary.reviewed();
        Labelling side = reviewed.side();
        BeatLabel commonest = Stream.of(BeatLabel.values())
                .filter(BeatLabel::counts)
                .max(Comparator.comparingLong(label -> reviewed.count(label::equals)))
                .orElseThrow();
        Optional<EventKind> prevailing = side.episodes().keySet().stream()
                .filter(kind ->
                        kind != EventKind.UNREADABLE && 2 * side.episodes(kind).total() > side.length())
                .findFirst();
        Periods unusual = Stream.of(EventKind.values())
                .map(kind -> prevailing.equals(Optional.of(kind))
                        ? Periods.between(0, side.length()).minus(side.episodes(kind))
                        : side.episodes(kind))
                .reduce(
                        side.marked()
                                .doubted()
                                .plus(summary.review().analysed().quality().unreadable()),
                        Periods::plus)
                .plus(Periods.of(reviewed.events(EventKind.PAUSE).stream()
                        .map(pause -> new Periods.Period(pause.from(), pause.to()))));
        Periods poor = summary.review().screening().poor();
        long half = Math.round(StripFigure.SECONDS / 2 * side.rateHz());
        double mean = reviewed.rates().mean();
        ToDoubleFunction<Long> rate =
                middle -> reviewed.pulse().rates(middle - half, middle + half).mean();
        return LongStream.range(0, CANDIDATES)
                .map(step -> half + Math.max(0, side.length() - 2 * half) * step / CANDIDATES)
                .boxed()
                .filter(middle -> !Double.isNaN(rate.applyAsDouble(middle)))
                .min(Comparator.comparingLong((Long middle) -> unusual.within(middle - half, middle + half))
                        .thenComparing(middle -> poor.meets(middle - half, middle + half))
                        .thenComparingLong(middle ->
                                side
                                        .labels()
                                        .subList(side.firstFrom(middle - half), side.firstFrom(middle + half))
                                        .stream()
                                        .filter(label -> label != commonest)
                                        .count())
                        .thenComparingDouble(middle -> Math.abs(rate.applyAsDouble(middle) - mean)))
                .map(middle -> new Highlight(
                        "Usual rhythm"
                                + prevailing
                                        .map(kind -> ", " + kind.title().toLowerCase(Locale.ROOT))
                                        .orElse(""),
                        Math.round(rate.applyAsDouble(middle)) + " /min",
                        Strip.around(summary, middle)));
    }
}
