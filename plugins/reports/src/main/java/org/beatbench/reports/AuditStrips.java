package org.beatbench.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/** Chooses the strips of an audit report, and groups them by verdict. */
final class AuditStrips {
    /** Strips to choose from. If they are {@code ranked}, the first are chosen, and otherwise an even spread. */
    private record Pool(String title, List<Strip> strips, boolean ranked) {
        StripGroup take(int count) {
            return new StripGroup(
                    title + ": " + count + " of " + Decimal.grouped(strips.size()),
                    IntStream.range(0, count)
                            .mapToObj(i -> strips.get(ranked ? i : (int) ((i + 0.5) * strips.size() / count)))
                            .toList());
        }
    }

    private AuditStrips() {}

    /**
     * Returns the kept and the wanted strips, and up to {@code count} more. The verdicts, the other reviewed places and
     * the serious events share that count evenly.
     */
    static List<StripGroup> of(List<RecordSummary> all, int count, List<FoundBeat> wanted) {
        List<RecordSummary> records = all.stream()
                .filter(record -> record.review().findings().detection().lead() >= 0)
                .toList();
        Map<Judgement, List<Strip>> suspects = new EnumMap<>(Judgement.class);
        records.forEach(record -> record.review()
                .items()
                .filter(Item::isSuspect)
                .forEach(item -> suspects.computeIfAbsent(item.judgement(), any -> new ArrayList<>())
                        .add(Strip.of(record, item))));
        Function<Judgement, Pool> pool =
                judgement -> new Pool(title(judgement, records), suspects.getOrDefault(judgement, List.of()), false);
        List<Pool> pools = Stream.concat(
                        Arrays.stream(Judgement.values()).map(pool),
                        Stream.of(
                                new Pool(
                                        "Other ambiguous places",
                                        records.stream()
                                                .flatMap(AuditStrips::ambiguous)
                                                .toList(),
                                        false),
                                new Pool("Serious events", serious(records), true),
                                new Pool(
                                        "Other reviewed " + all.get(0).review().noun() + "s",
                                        records.stream()
                                                .flatMap(record -> others(record, false))
                                                .toList(),
                                        false)))
                .toList();

        int[] shares = new int[pools.size()];
        int left = count;
        for (int round = 0; left > 0 && round < count; round++) {
            for (int index = 0; index < pools.size() && left > 0; index++) {
                if (round < pools.get(index).strips.size()) {
                    shares[index]++;
                    left--;
                }
            }
        }
        List<StripGroup> groups = new ArrayList<>(IntStream.range(0, shares.length)
                .mapToObj(index -> pools.get(index).take(shares[index]))
                .toList());

        List<Strip> chosen =
                groups.stream().flatMap(group -> group.strips().stream()).toList();
        StripGroup asked = StripGroup.asked(records, wanted);
        groups.add(
                0,
                new StripGroup(
                        asked.title(),
                        asked.strips().stream()
                                .filter(strip -> chosen.stream().noneMatch(strip::liesIn))
                                .toList()));
        groups.add(0, StripGroup.kept(records));
        return groups;
    }

    private static String title(Judgement judgement, List<RecordSummary> records) {
        long judged =
                records.stream().filter(record -> record.review().isJudged()).count();
        return judgement != Judgement.REFERENCE_WRONG || judged == records.size()
                ? judgement.title()
                : judged == 0 ? "Confirmed" : "Reference wrong or confirmed";
    }

    /**
     * Returns the serious events that are neither rejected nor ambiguous. The worst of each kind comes before the
     * second worst of any, so that many runs do not crowd out the one pause.
     */
    private static List<Strip> serious(List<RecordSummary> records) {
        Map<EventKind, Integer> seen = new EnumMap<>(EventKind.class);
        Map<Integer, List<Strip>> byRank = new TreeMap<>();
        records.stream()
                .flatMap(record -> record.events().stream()
                        .filter(event -> event.rhythmEvent().kind().isSerious()
                                && !event.state().isRejected()
                                && event.state() != ListedEvent.State.AMBIGUOUS)
                        .map(event -> Map.entry(event.rhythmEvent(), Strip.of(record, event))))
                .sorted(Map.Entry.comparingByKey(RhythmEvent.MOST_SERIOUS_FIRST))
                .forEach(event -> byRank.computeIfAbsent(
                                seen.merge(event.getKey().kind(), 1, Integer::sum), rank -> new ArrayList<>())
                        .add(event.getValue()));
        return byRank.values().stream().flatMap(List::stream).toList();
    }

    /** Returns the ambiguous events and spans, and the ambiguous beats outside them that are no suspects. */
    private static Stream<Strip> ambiguous(RecordSummary record) {
        List<Strip> events = record.events().stream()
                .filter(event -> event.state() == ListedEvent.State.AMBIGUOUS)
                .map(event -> Strip.of(record, event))
                .toList();
        List<Strip> stretches = Stream.concat(
                        events.stream(),
                        record.review().answers().spans().stream()
                                .filter(Span::isAmbiguous)
                                .map(span -> Strip.over(record, span.from(), span.to())
                                        .captioned("Ambiguous for "
                                                + ClockTime.length((span.to() - span.from())
                                                        / record.record().rateHz()) + "."))
                                .filter(span -> events.stream().noneMatch(span::liesIn)))
                .toList();
        return Stream.concat(
                stretches.stream(),
                others(record, true).filter(beat -> stretches.stream().noneMatch(beat::liesIn)));
    }

    /** Returns the places with an answer, a tag or a note that are no suspects: the ambiguous ones, or the rest. */
    private static Stream<Strip> others(RecordSummary record, boolean ambiguous) {
        ReviewedRecord review = record.review();
        return review.answers().places().stream()
                .filter(place -> place.answer()
                                .filter(answer -> answer.meaning() == BeatLabel.AMBIGUOUS)
                                .isPresent()
                        == ambiguous)
                .map(place ->
                        review.itemAt(review.standsAlone(place) ? place.sample() : review.sampleNear(place.sample())))
                .filter(item -> !item.isSuspect())
                .map(item -> Strip.of(record, item));
    }
}
