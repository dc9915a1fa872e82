package org.beatbench.app.review.queue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.result.Sampling;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The audit queue at one moment.
 *
 * @param own those of the decided beats that the reader answered
 * @param total the beats that pass the filter, whatever their answer
 * @param suspects the beats that the queue would hold without a filter
 * @param types the beat types among all suspects
 * @param remark what the reader must know about the sample, or about verdicts that still need an answer
 */
public record QueueState(
        Basis basis,
        List<FoundBeat> items,
        List<ReviewedRecord> records,
        long decided,
        long own,
        long total,
        long suspects,
        List<String> types,
        String remark) {

    /**
     * Everything except the answers that decides which beats are queued. While it stays the same, no beat leaves the
     * queue.
     */
    public record Basis(
            List<AnalysedRecord> members,
            QueueFilter filter,
            List<Draw> sample,
            String reader,
            boolean hiding,
            Path study,
            boolean doubtfulFirst) {
        /** Puts strips in the order of how firmly the detector contradicts their labels, if that is wanted. */
        List<FoundBeat> ordered(List<FoundBeat> items) {
            return !doubtfulFirst
                    ? items
                    : items.stream()
                            .sorted(Comparator.comparingDouble(item -> -WholeStrip.of(item.findings())
                                    .map(WholeStrip::doubt)
                                    .orElse(0f)))
                            .toList();
        }

        /**
         * Returns a record's items that pass a filter: those on which reviewers differ for the consensus, else those of
         * the sample while there is one, else the suspects or, in the order of doubt, all readable strips.
         */
        Stream<Item> items(QueueFilter wanted, ReviewedRecord review) {
            if (review.isConsensus()) {
                return review.items()
                        .filter(item -> !hiding
                                && item.opens()
                                && (item.isDisputed()
                                        || item.place().flatMap(Place::settling).isPresent())
                                && wanted.allows(item));
            }
            if (doubtfulFirst && sample.isEmpty()) {
                // A wrong label may also be one that the detector only just agrees with.
                return review.items().filter(item -> !Float.isNaN(item.score()) && wanted.allows(item));
            }
            return sample.isEmpty() ? wanted.items(review) : review.drawn().filter(wanted::allows);
        }

        /**
         * Returns a record's part of the queue in its order, with those that are {@code kept} in spite of the filter.
         */
        List<FoundBeat> beats(ReviewedRecord review, Stream<Item> passing, List<FoundBeat> kept) {
            List<Long> order =
                    review.isSealed() ? review.drawn().map(Item::sample).toList() : List.of();
            BitSet indices = new BitSet();
            passing.forEach(item -> item.found().ifPresent(beat -> indices.set(beat.index())));
            kept.forEach(beat -> indices.set(beat.index()));
            int[] rising = indices.stream().toArray();
            Findings findings = review.findings();
            List<FoundBeat> beats = LazyList.of(rising.length, index -> new FoundBeat(findings, rising[index]));
            return order.isEmpty()
                    ? beats
                    : beats.stream()
                            .sorted(Comparator.comparingInt(beat -> order.indexOf(beat.sample())))
                            .toList();
        }
    }

    /** Builds the state. The beats in {@code kept} stay queued even if their answers no longer pass the filter. */
    public static QueueState of(
            Basis basis,
            List<ReviewedRecord> records,
            List<FoundBeat> kept,
            Function<ReviewedRecord, AnswerSuggestions> teacher) {
        List<FoundBeat> items = new ArrayList<>();
        List<Item> queued = new ArrayList<>();
        Map<Path, List<FoundBeat>> keptIn = kept.stream()
                .collect(Collectors.groupingBy(beat -> beat.record().path()));
        for (ReviewedRecord review : records) {
            List<Item> own = basis.items(QueueFilter.ALL, review).toList();
            queued.addAll(own);
            Stream<Item> passing =
                    basis.filter.equals(QueueFilter.ALL) ? own.stream() : basis.items(basis.filter, review);
            items.addAll(teacher.apply(review)
                    .ranked(
                            basis.beats(
                                    review,
                                    passing,
                                    keptIn.getOrDefault(review.record().path(), List.of())),
                            review));
        }
        QueueFilter anyAnswer = basis.filter.withState(QueueFilter.ReviewState.ANY);
        List<Item> all = anyAnswer.equals(QueueFilter.ALL)
                ? queued
                : records.stream()
                        .flatMap(review -> basis.items(anyAnswer, review))
                        .toList();

        List<FoundBeat> ordered = basis.ordered(items);
        return new QueueState(
                basis,
                ordered.equals(kept) ? kept : ordered,
                records,
                all.stream()
                        .filter(item -> item.review().isConsensus() ? !item.isConflict() : item.isAnswered())
                        .count(),
                all.stream().filter(Item::isAnsweredByReader).count(),
                all.size(),
                queued.size(),
                queued.stream()
                        .map(QueueFilter::typeOf)
                        .filter(type -> !type.isEmpty())
                        .distinct()
                        .sorted()
                        .toList(),
                remark(basis, records));
    }

    /** Whether the queue is empty only because of its filter. */
    boolean isFilteredOut() {
        return items.isEmpty() && suspects > 0;
    }

    private static String remark(Basis basis, List<ReviewedRecord> records) {
        if (records.stream().anyMatch(review -> !review.analysed().isComplete())) {
            return "These are from the start of the record, and their labels may still change. The rest is being analysed. Your answers will stay.";
        }
        if (Readers.isFinal(basis.reader)) {
            return basis.hiding
                    ? BlindMode.HIDDEN
                    : "These are the conflicts between reviewers. Your answers here are final.";
        }
        String obstacle = basis.sample.isEmpty() ? "" : Sampling.obstacle(records);
        if (!obstacle.isEmpty()) {
            return obstacle + (basis.hiding ? "" : " Untick “Only the sample” to see all suspects.");
        }
        if (records.stream().anyMatch(ReviewedRecord::isSealed)) {
            return "This is a blind sample. Answer all of it, and then press " + Keyboard.name("Shortcut+B")
                    + " to see the labels and the result.";
        }
        // The refined figures count those of the judged records.
        long unsettled = records.stream()
                .filter(review -> !review.isJudged())
                .mapToLong(ReviewedRecord::unsettled)
                .sum();
        return unsettled == 0
                ? ""
                : "Verdicts that name no label and are marked “To answer”: " + Decimal.grouped(unsettled) + ".";
    }
}
