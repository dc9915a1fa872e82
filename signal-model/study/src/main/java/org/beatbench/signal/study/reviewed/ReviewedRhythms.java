package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;

/**
 * A record's rhythms as reviewed. Each list is in the order of the starts.
 *
 * @param counted the episodes that the summary counts, and any other rhythm but sinus that a reviewer marked
 * @param shown the reference's rhythms with the marked ones laid over them or, if it names none, the counted ones and
 *     what was marked as sinus rhythm
 * @param episodes the counted ones, and those of the shown that meet no counted one of their kind
 */
public record ReviewedRhythms(List<Rhythm> counted, List<Rhythm> shown, List<Rhythm> episodes) {
    /** {@code base} is the side that the summary stands on, and {@code known} are the reference's rhythms. */
    static ReviewedRhythms of(Overlay base, List<Rhythm> known) {
        Placement answers = base.answers();
        List<Rhythm> marked = answers.rhythms(List.of());
        Map<EventKind, Periods> found = base.hidden() ? Map.of() : new ReviewedLabelling(base).episodes();
        Periods unknown =
                found.getOrDefault(EventKind.UNREADABLE, Periods.NONE).plus(answers.periods(Span::isDoubtful));
        List<Rhythm> shown = answers.rhythms(known);

        List<Rhythm> counted = new ArrayList<>();
        found.forEach((kind, periods) -> {
            if (kind != EventKind.UNREADABLE) {
                periods.bridgedOver(unknown)
                        .all()
                        .forEach(period ->
                                counted.add(new Rhythm(period.from(), period.to(), name(kind, period, shown))));
            }
        });
        joined(marked, unknown)
                .filter(rhythm -> EventKind.ofRhythm(rhythm.text())
                        .filter(found::containsKey)
                        .isEmpty())
                .forEach(counted::add);

        Map<String, Periods> taken = byKind(counted);
        return new ReviewedRhythms(
                inTime(counted.stream()),
                known.isEmpty()
                        ? inTime(Stream.concat(counted.stream(), marked.stream().filter(Rhythm::isSinus)))
                        : shown,
                inTime(Stream.concat(
                        counted.stream(),
                        joined(shown, unknown)
                                .filter(rhythm -> !taken.getOrDefault(kindOf(rhythm.text()), Periods.NONE)
                                        .meets(rhythm.from(), rhythm.to())))));
    }

    /** Returns the name that is the same for all rhythms of one kind of event, such as flutter and fibrillation. */
    public static String kindOf(String name) {
        return EventKind.ofRhythm(name).flatMap(EventKind::rhythm).orElse(name.trim());
    }

    /** Returns the exact name of an episode, such as that of a complete block, where a rhythm gives it. */
    private static String name(EventKind kind, Periods.Period episode, List<Rhythm> named) {
        String general = kind.rhythm().orElseThrow();
        return Rhythm.at(named, (episode.from() + episode.to()) / 2)
                .map(rhythm -> rhythm.text().trim())
                .filter(name -> kindOf(name).equals(general))
                .orElse(general);
    }

    /** Returns the rhythms other than sinus, with the pieces of each joined. */
    private static Stream<Rhythm> joined(List<Rhythm> pieces, Periods unknown) {
        return periodsBy(
                        pieces.stream()
                                .filter(rhythm -> !rhythm.isSinus()
                                        && !kindOf(rhythm.text()).equals("(NOISE")),
                        String::trim)
                .entrySet()
                .stream()
                .flatMap(rhythm -> rhythm.getValue().bridgedOver(unknown).all().stream()
                        .map(period -> new Rhythm(period.from(), period.to(), rhythm.getKey())));
    }

    private static Map<String, Periods> byKind(List<Rhythm> rhythms) {
        return periodsBy(rhythms.stream(), ReviewedRhythms::kindOf);
    }

    private static Map<String, Periods> periodsBy(Stream<Rhythm> rhythms, UnaryOperator<String> name) {
        return rhythms.collect(Collectors.groupingBy(
                rhythm -> name.apply(rhythm.text()),
                TreeMap::new,
                Collectors.collectingAndThen(
                        Collectors.mapping(
                                rhythm -> new Periods.Period(rhythm.from(), rhythm.to()), Collectors.toList()),
                        periods -> Periods.of(periods.stream()))));
    }

    private static List<Rhythm> inTime(Stream<Rhythm> rhythms) {
        return rhythms.sorted(Comparator.comparingLong(Rhythm::from)).toList();
    }

    /** Returns the time that counts as this rhythm or another of its kind. */
    public Periods countedAs(String name) {
        return byKind(counted).getOrDefault(kindOf(name), Periods.NONE);
    }

    /** As {@link #countedAs}, for the shown rhythms. */
    public Periods shownAs(String name) {
        return byKind(shown).getOrDefault(kindOf(name), Periods.NONE);
    }
}
