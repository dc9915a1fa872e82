package org.beatbench.signal.study.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Target;

/**
 * The reviewers' spans on a record, laid over each other for one reader.
 *
 * @param counting the parts that count, by their starts
 * @param own the same for each reviewer's own spans
 * @param disputed where two reviewers' own spans say different things
 * @param conflicts the parts of that which no final span covers
 */
record Spans(
        NavigableMap<Long, Span> counting, List<NavigableMap<Long, Span>> own, Periods disputed, Periods conflicts) {
    static Spans of(List<Span> given, String reader) {
        Comparator<Span> weight = Comparator.comparing(Span::said, LoggedAnswer.byWeight(reader));
        Map<Boolean, List<Span>> byFinal = given.stream()
                .sorted(weight)
                .collect(Collectors.partitioningBy(span -> span.said().isFinal()));
        List<NavigableMap<Long, Span>> own = byFinal.getOrDefault(false, List.of()).stream()
                .filter(span -> span.answer().saysWhatItIs())
                .collect(Collectors.groupingBy(span -> span.said().reviewer()))
                .values()
                .stream()
                .map(spans -> painted(spans.stream()))
                .toList();
        List<Periods.Period> differing = given.stream()
                .filter(span -> span.said().isOpenConflict())
                .map(span -> new Periods.Period(span.from(), span.to()))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int one = 0; one < own.size(); one++) {
            for (NavigableMap<Long, Span> other : own.subList(0, one)) {
                own.get(one).values().forEach(span -> differences(span, other).forEach(differing::add));
            }
        }
        Periods disputed = Periods.of(differing.stream());
        Periods conflicts = disputed.minus(Periods.of(byFinal.getOrDefault(true, List.of()).stream()
                .map(span -> new Periods.Period(span.from(), span.to()))));
        NavigableMap<Long, Span> counting = painted(given.stream().sorted(weight));
        if (Readers.isFinal(reader)) {
            for (Periods.Period open : conflicts.all()) {
                LoggedAnswer said = requireNonNull(counting.floorEntry(open.from()))
                        .getValue()
                        .said();
                paint(
                        counting,
                        new Span(
                                open.from(),
                                open.to(),
                                said.disputed(new Target(
                                        said.entry().target().recordKey(),
                                        Target.Kind.AMBIGUOUS,
                                        open.from(),
                                        open.to()))));
            }
        }
        return new Spans(counting, own, disputed, conflicts);
    }

    /** Returns what each reviewer's own spans say at a sample. */
    Stream<LoggedAnswer> ownAt(long sample) {
        return own.stream()
                .flatMap(spans -> Stream.ofNullable(spans.floorEntry(sample)))
                .map(Map.Entry::getValue)
                .filter(span -> sample < span.to())
                .map(Span::said);
    }

    private static Stream<Periods.Period> differences(Span span, NavigableMap<Long, Span> others) {
        return others
                .subMap(Objects.requireNonNullElse(others.floorKey(span.from()), span.from()), span.to())
                .values()
                .stream()
                .filter(other -> other.to() > span.from()
                        && !(other.answer().kind() == span.answer().kind()
                                && (span.answer().kind() != Answer.Kind.RHYTHM
                                        || other.answer()
                                                .label()
                                                .equals(span.answer().label()))))
                .map(other -> new Periods.Period(Math.max(span.from(), other.from()), Math.min(span.to(), other.to())));
    }

    private static NavigableMap<Long, Span> painted(Stream<Span> lightestFirst) {
        NavigableMap<Long, Span> spans = new TreeMap<>();
        lightestFirst.forEachOrdered(span -> paint(spans, span));
        return spans;
    }

    /** Adds a span, which replaces only the part of the others that it covers. */
    private static void paint(NavigableMap<Long, Span> spans, Span span) {
        for (long edge : new long[] {span.from(), span.to()}) {
            Map.Entry<Long, Span> cut = spans.lowerEntry(edge);
            if (cut != null && cut.getValue().to() > edge) {
                Span old = cut.getValue();
                spans.put(old.from(), new Span(old.from(), edge, old.said()));
                spans.put(edge, new Span(edge, old.to(), old.said()));
            }
        }
        spans.subMap(span.from(), span.to()).clear();
        spans.put(span.from(), span);
    }
}
