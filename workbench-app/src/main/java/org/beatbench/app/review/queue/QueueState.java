package org.beatbench.app.review.queue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.study.AnswerSigns;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.Refined;
import org.beatbench.signal.study.resolve.LoggedAnswer;

/**
 * The audit queue at one moment.
 *
 * @param own those of the decided beats that the reader answered
 * @param total the beats that pass the filter, whatever their answer
 * @param types the beat types among all suspects
 * @param suggestions by record, what the answers so far suggest
 */
public record QueueState(
        Basis basis,
        List<FoundBeat> items,
        Map<Path, Audited> records,
        Map<Path, AnswerSuggestions> suggestions,
        long decided,
        long own,
        long total,
        List<String> types,
        Optional<Headline> headline,
        List<Refined.Row> figures) {

    /**
     * Everything except the answers that decides which beats are queued. While it stays the same, no beat leaves the
     * queue.
     */
    public record Basis(List<Scope.Member> members, QueueFilter filter, String reader, boolean blind, Path study) {}

    /** Builds the state. The beats in {@code kept} stay queued even if their answers no longer pass the filter. */
    public static QueueState of(
            Basis basis, List<Audited> audited, Set<FoundBeat> kept, Function<Audited, AnswerSuggestions> teacher) {
        QueueFilter filter = basis.filter;
        List<FoundBeat> items = new ArrayList<>();
        Map<Path, Audited> records = new HashMap<>();
        Map<Path, AnswerSuggestions> suggestions = new HashMap<>();
        long total = 0;
        long decided = 0;
        long own = 0;
        for (Audited record : audited) {
            Predicate<FoundBeat> answered = beat -> record.isAnswered(beat.beat());
            List<FoundBeat> all = filter.withState(QueueFilter.ReviewState.ANY).select(record);
            total += all.size();
            decided += all.stream().filter(answered).count();
            own += all.stream()
                    .filter(beat -> record.isAnsweredByReader(beat.beat()))
                    .count();
            AnswerSuggestions learnt = teacher.apply(record);
            items.addAll(learnt.ranked(
                    Stream.concat(
                                    filter.select(record).stream(),
                                    kept.stream()
                                            .filter(beat -> beat.record()
                                                    .path()
                                                    .equals(record.record().path())))
                            .distinct()
                            .sorted(Comparator.comparingInt(FoundBeat::index))
                            .toList(),
                    record));
            records.put(record.record().path(), record);
            suggestions.put(record.record().path(), learnt);
        }
        Refined refined = Refined.of(audited);
        return new QueueState(
                basis,
                items,
                records,
                suggestions,
                decided,
                own,
                total,
                audited.stream()
                        .filter(record -> !basis.blind)
                        .flatMap(record -> QueueFilter.ALL.select(record).stream())
                        .map(beat -> QueueFilter.typeOf(beat.findings(), beat.beat()))
                        .distinct()
                        .sorted()
                        .toList(),
                Headline.of(refined, audited),
                refined.rows());
    }

    /** The review that a queued beat belongs to. */
    private Optional<Audited> of(FoundBeat beat) {
        return Optional.ofNullable(records.get(beat.record().path()))
                .filter(record -> record.beatAt(beat.sample()).equals(Optional.of(beat.beat())));
    }

    public boolean isAnswered(FoundBeat beat) {
        return of(beat).filter(record -> record.isAnswered(beat.beat())).isPresent();
    }

    /**
     * Counts the verdicts that still need an answer in records without a reference. The refined figures count those in
     * the other records.
     */
    long unsettled() {
        return records.values().stream()
                .filter(record -> !record.reference().hasBeats())
                .mapToLong(Audited::unsettled)
                .sum();
    }

    public AnswerSuggestions suggestionsFor(Path record) {
        return suggestions.getOrDefault(record, AnswerSuggestions.NONE);
    }

    /** Returns a beat's answer in a few characters, or its suggestion if it is unanswered. */
    public String sign(FoundBeat beat) {
        String suggested =
                suggestionsFor(beat.record().path()).words(beat.sample(), true).orElse(null);
        return of(beat).map(record -> {
                    Optional<LoggedAnswer> said = record.answerWithin(beat.beat());
                    boolean partly = said.isPresent() && record.isRhythmic() && !record.isAnswered(beat.beat());
                    return ((suggested == null || record.isAnswered(beat.beat()) ? "" : "(" + suggested + "?) ")
                                    + (partly ? "In part " : "")
                                    + AnswerSigns.of(record.review().reader(), said, record.placeAt(beat.sample())))
                            .strip();
                })
                .orElse("");
    }
}
