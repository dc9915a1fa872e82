package org.beatbench.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ItemWords;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * A stretch of a record that a report shows on ECG paper.
 *
 * @param from the start of the highlighted samples, which end at {@code to}
 * @param event the event that it shows, unless it shows one beat or span
 */
public record Strip(RecordSummary summary, long from, long to, Optional<ListedEvent> event) {
    public static final int USUAL_COUNT = 12;

    /** Returns the strip for a beat, if it belongs to one of these records. */
    static Stream<Strip> of(FoundBeat beat, List<RecordSummary> records) {
        return records.stream()
                .filter(record -> record.record().path().equals(beat.record().path()))
                .limit(1)
                .map(record -> at(record, beat.sample()));
    }

    private static Strip at(RecordSummary record, long sample) {
        return new Strip(record, sample, sample, Optional.empty());
    }

    private static Strip of(RecordSummary record, ListedEvent event) {
        return new Strip(record, event.finding().from(), event.finding().to(), Optional.of(event));
    }

    /**
     * Chooses up to {@code count} strips. First come ambiguous places and serious events that are not rejected, which
     * share the count evenly if both are many; then beats with an answer, a tag or a note; then other suspects.
     */
    public static List<Strip> chosen(List<RecordSummary> all, int count) {
        List<RecordSummary> records = all.stream()
                .filter(record -> record.review().findings().detection().lead() >= 0)
                .toList();
        List<Strip> ambiguous = apart(records.stream().flatMap(Strip::ambiguous).toList());
        List<Strip> serious = apart(serious(records));
        List<Strip> chosen = new ArrayList<>(evenly(ambiguous, Math.max((count + 1) / 2, count - serious.size())));
        chosen.addAll(serious.subList(0, Math.min(serious.size(), count - chosen.size())));
        for (boolean reviewed : List.of(true, false)) {
            List<Strip> beats = records.stream()
                    .flatMap(record -> record.review()
                            .items()
                            .filter(reviewed ? Strip::isReviewed : Strip::isOpen)
                            .map(item -> at(record, item.sample())))
                    .filter(beat -> chosen.stream().noneMatch(beat::liesIn))
                    .toList();
            chosen.addAll(evenly(beats, count - chosen.size()));
        }
        return chosen;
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
                        .filter(event -> event.finding().kind().isSerious()
                                && !event.state().isRejected()
                                && event.state() != ListedEvent.State.AMBIGUOUS)
                        .map(event -> of(record, event)))
                .sorted(Comparator.comparing(strip -> strip.event.orElseThrow().finding(), Finding.MOST_SERIOUS_FIRST))
                .forEach(strip -> byRank.computeIfAbsent(
                                seen.merge(strip.event.orElseThrow().finding().kind(), 1, Integer::sum),
                                rank -> new ArrayList<>())
                        .add(strip));
        return byRank.values().stream().flatMap(List::stream).toList();
    }

    private static Stream<Strip> ambiguous(RecordSummary record) {
        List<Strip> events = record.events().stream()
                .filter(event -> event.state() == ListedEvent.State.AMBIGUOUS)
                .map(event -> of(record, event))
                .toList();
        Placement review = record.review().answers();
        Stream<Strip> spans = review.spans().stream()
                .filter(Span::isAmbiguous)
                .map(span -> new Strip(record, span.from(), span.to(), Optional.empty()));
        Stream<Strip> beats = review.places().stream()
                .filter(place -> place.answer()
                        .filter(answer -> answer.meaning() == BeatLabel.AMBIGUOUS)
                        .isPresent())
                .map(place -> at(record, place.sample()));
        return Stream.concat(events.stream(), Stream.concat(spans, beats));
    }

    /** Tells whether another strip already covers this place. The strip of a long event covers only its start. */
    public boolean liesIn(Strip other) {
        long reach = summary.review().reach();
        long shown = Math.round(StripFigure.SECONDS / 2 * summary.record().rateHz());
        return summary.record().path().equals(other.summary.record().path())
                && from >= other.from - reach
                && from <= Math.min(other.to + reach, other.from + shown);
    }

    private static boolean isReviewed(Item item) {
        return item.place().isPresent()
                || (item.review().hasStretches() && item.opens() && item.said().isPresent());
    }

    /** Whether an item is a suspect that neither an answer nor AF accounts for. */
    private static boolean isOpen(Item item) {
        return item.isSuspect()
                && !item.isAnswered()
                && !(item.detector() == BeatLabel.SUPRAVENTRICULAR
                        && item.review()
                                .sides()
                                .reviewed()
                                .side()
                                .episodes(EventKind.AF)
                                .contains(item.sample()));
    }

    private static List<Strip> evenly(List<Strip> strips, int wanted) {
        int count = Math.min(wanted, strips.size());
        return IntStream.range(0, count)
                .mapToObj(i -> strips.get((int) ((i + 0.5) * strips.size() / count)))
                .toList();
    }

    /** Returns the item at the strip's start. */
    Item item() {
        return summary.review().itemAt(from);
    }

    String title() {
        EcgRecord record = summary.record();
        String place = record.title() + " at " + summary.clock().format(from / record.rateHz(), 1) + ": ";
        if (event.isPresent()) {
            Finding finding = event.get().finding();
            return place + finding.kind().title() + ", " + finding.measures(record.rateHz()) + ". "
                    + summary.source(event.get()) + ". " + event.get().state().title() + ".";
        }
        ItemWords words = item().words();
        if (from < to || item().found().isEmpty()) {
            return place
                    + (from == to
                            ? "Ambiguous."
                            : "Ambiguous for " + ClockTime.length((to - from) / record.rateHz()) + ".");
        }
        return place + words.outcome() + ". "
                + (words.reference().isEmpty() ? "" : "Reference: " + words.reference() + ". ") + "Detector: "
                + words.detector() + ".";
    }

    /** Returns the strips without those that an earlier one already covers. */
    private static List<Strip> apart(List<Strip> strips) {
        List<Strip> kept = new ArrayList<>();
        // Only stretches can hide a later strip. Single beats never hide one another, and there can be thousands.
        List<Strip> stretches = new ArrayList<>();
        for (Strip strip : strips) {
            if (stretches.stream().noneMatch(strip::liesIn)) {
                kept.add(strip);
                if (strip.from < strip.to) {
                    stretches.add(strip);
                }
            }
        }
        return kept;
    }
}
