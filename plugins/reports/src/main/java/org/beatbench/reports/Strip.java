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
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Reviewed;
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

    /** Returns the strip for a beat, which must belong to one of these records. */
    public static Strip of(FoundBeat beat, List<RecordSummary> records) {
        return at(
                records.stream()
                        .filter(record -> record.audited()
                                .record()
                                .path()
                                .equals(beat.record().path()))
                        .findFirst()
                        .orElseThrow(),
                beat.sample());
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
                .filter(record -> record.audited().findings().detection().lead() >= 0)
                .toList();
        List<Strip> ambiguous = apart(records.stream().flatMap(Strip::ambiguous).toList());
        List<Strip> serious = apart(serious(records));
        List<Strip> chosen = new ArrayList<>(evenly(ambiguous, Math.max((count + 1) / 2, count - serious.size())));
        chosen.addAll(serious.subList(0, Math.min(serious.size(), count - chosen.size())));
        for (boolean reviewed : List.of(true, false)) {
            List<Strip> beats = records.stream()
                    .flatMap(record -> record.audited().findings().beats().stream()
                            .filter(beat -> reviewed
                                    ? isReviewed(record.audited(), beat)
                                    : record.audited().isSuspect(beat))
                            .map(beat -> at(record, beat.sample())))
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
        Reviewed review = record.audited().review();
        Stream<Strip> spans = review.spans().stream()
                .filter(span -> span.answer().kind() == Answer.Kind.AMBIGUOUS)
                .map(span -> new Strip(record, span.from(), span.to(), Optional.empty()));
        Stream<Strip> beats = review.places().values().stream()
                .filter(place -> place.answer()
                        .filter(answer -> answer.kind() == Answer.Kind.AMBIGUOUS)
                        .isPresent())
                .map(place -> at(record, place.sample()));
        return Stream.concat(events.stream(), Stream.concat(spans, beats));
    }

    /** Tells whether another strip already covers this place. The strip of a long event covers only its start. */
    public boolean liesIn(Strip other) {
        long reach = summary.audited().review().train().reach();
        long shown =
                Math.round(StripFigure.SECONDS / 2 * summary.audited().record().rateHz());
        return summary.audited()
                        .record()
                        .path()
                        .equals(other.summary.audited().record().path())
                && from >= other.from - reach
                && from <= Math.min(other.to + reach, other.from + shown);
    }

    private static boolean isReviewed(Audited record, ComparedBeat beat) {
        return record.placeAt(beat.sample()).isPresent()
                || (record.isRhythmic()
                        && Stretch.opens(record.findings(), beat)
                        && record.answerOn(beat).isPresent());
    }

    private static List<Strip> evenly(List<Strip> strips, int wanted) {
        int count = Math.min(wanted, strips.size());
        return IntStream.range(0, count)
                .mapToObj(i -> strips.get((int) ((i + 0.5) * strips.size() / count)))
                .toList();
    }

    /** Returns the beat that the strip is about, if it is about a single beat of the findings. */
    Optional<FoundBeat> beat() {
        Findings findings = summary.audited().findings();
        if (summary.audited().beatAt(from).isEmpty() || from != to) {
            return Optional.empty();
        }
        return Optional.of(new FoundBeat(findings, findings.comparison().firstFrom(from)));
    }

    String title() {
        EcgRecord record = summary.audited().record();
        String place = record.title() + " at " + summary.clock().format(from / record.rateHz(), 1) + ": ";
        if (event.isPresent()) {
            Finding finding = event.get().finding();
            return place + finding.kind().title() + ", " + finding.measures(record.rateHz()) + ". "
                    + summary.source(event.get()) + ". " + event.get().state().title() + ".";
        }
        return place
                + beat().map(beat -> BeatWords.outcome(beat.findings(), beat.beat()) + ". "
                                + reference(beat)
                                        .map(words -> "Reference: " + words + ". ")
                                        .orElse("") + "Detector: " + BeatWords.label(beat.findings(), beat.beat())
                                + ".")
                        .orElse(
                                from == to
                                        ? "Ambiguous."
                                        : "Ambiguous for " + ClockTime.length((to - from) / record.rateHz()) + ".");
    }

    private static Optional<String> reference(FoundBeat beat) {
        if (beat.findings().detection().isRhythmic()) {
            return Rhythm.at(beat.findings().comparison().rhythms(), beat.sample() - 1)
                    .map(Rhythm::title);
        }
        Annotation reference = beat.beat().reference();
        if (reference != null) {
            return Optional.of(BeatWords.mark(reference));
        }
        return beat.beat().judged() ? Optional.of("no beat") : Optional.empty();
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
