package org.beatbench.app.review.queue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.findings.AnalysedRecord;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.Refined;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The audit queue at one moment.
 *
 * @param own those of the decided beats that the reader answered
 * @param total the beats that pass the filter, whatever their answer
 * @param types the beat types among all suspects
 *
 */
public record QueueState(
        Basis basis,
        List<FoundBeat> items,
        List<ReviewedRecord> records,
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
    public record Basis(List<AnalysedRecord> members, QueueFilter filter, String reader, boolean hiding, Path study) {}

    /** Builds the state. The beats in {@code kept} stay queued even if their answers no longer pass the filter. */
    public static QueueState of(
            Basis basis,
            List<ReviewedRecord> records,
            List<FoundBeat> kept,
            Function<ReviewedRecord, AnswerSuggestions> teacher) {
        List<FoundBeat> items = new ArrayList<>();

        for (ReviewedRecord review : records) {
            Path path = review.record().path();
            items.addAll(teacher.apply(review)
                    .ranked(
                            Stream.concat(
                                            basis.filter.select(review).stream(),
                                            kept.stream()
                                                    .filter(beat ->
                                                            beat.record().path().equals(path)))
                                    .distinct()
                                    .sorted(Comparator.comparingInt(FoundBeat::index))
                                    .toList(),
                            review));
        }
        List<Item> queued = records.stream().flatMap(QueueFilter.ALL::items).toList();
        QueueFilter anyAnswer = basis.filter.withState(QueueFilter.ReviewState.ANY);
        List<Item> all = anyAnswer.equals(QueueFilter.ALL)
                ? queued
                : records.stream().flatMap(anyAnswer::items).toList();
        return new QueueState(
                basis,
                items,
                records,
                all.stream().filter(Item::isAnswered).count(),
                all.stream().filter(Item::isAnsweredByReader).count(),
                all.size(),
                queued.stream()
                        .map(QueueFilter::typeOf)
                        .filter(type -> !type.isEmpty())
                        .distinct()
                        .sorted()
                        .toList(),
                Headline.of(records),
                Refined.of(records).rows());
    }

    /** Counts the verdicts that still need an answer, where the refined figures do not. */
    long unsettled() {
        return records.stream()
                .filter(review -> !review.isJudged())
                .mapToLong(ReviewedRecord::unsettled)
                .sum();
    }
}
