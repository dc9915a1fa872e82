package org.beatbench.signal.study.result;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripCounts;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.audit.Agreement;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ItemWords;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * What an audit of some records ends in. Each suspect is counted once, under its kind and its judgement.
 *
 * @param tallies one for each record
 * @param tags how many beats and spans have each tag, suspects or not
 */
public record AuditResult(
        List<ReviewedRecord> records,
        List<ResultCounts> tallies,
        ResultCounts total,
        List<Estimate> estimates,
        SortedMap<String, Integer> tags) {
    private static final int MOST_CHANGED = 50;

    /** Counts the suspects of records in which nothing is hidden. */
    public static AuditResult of(List<ReviewedRecord> records) {
        List<ResultCounts> tallies = records.stream()
                .map(review -> ResultCounts.of(review.items().filter(Item::isSuspect)))
                .toList();
        SortedMap<String, Integer> tags = new TreeMap<>();
        records.forEach(review ->
                review.answers().tagged().forEach((tag, places) -> tags.merge(tag, places.size(), Integer::sum)));
        return new AuditResult(records, tallies, ResultCounts.sum(tallies), Estimate.of(records), tags);
    }

    /** Counts the open conflicts between reviewers. */
    public static long conflicts(List<ReviewedRecord> records) {
        return records.stream()
                .mapToLong(review -> review.answers().conflicts())
                .sum();
    }

    /**
     * Says whose view it is if that matters, and gives a sentence for the false alarms, one for all errors and one for
     * all calls. Once there are estimates, they take the place of the counts that are not complete.
     */
    public String sentences() {
        long conflicts = conflicts(records);
        String view = !records.get(0).isConsensus()
                ? ""
                : conflicts == 0 ? "This is the consensus, and no conflict is open. " : "This is the consensus. ";
        return ((view + ItemWords.conflicts(conflicts, records.get(0).reader())).strip()
                        + (estimates.stream().anyMatch(Estimate::isContradicted)
                                ? " Do not rely on the estimate: other answers already contradict it. "
                                : " ")
                        + counts())
                .strip();
    }

    private String counts() {
        if (total.count(Judgement.UNANSWERED) == total.size()) {
            return total.size() == 0
                    ? "There are no suspects."
                    : "Nothing is answered yet of " + Decimal.counted(total.size(), "suspect") + ".";
        }
        List<String> estimated = estimates.stream()
                .flatMap(estimate -> leading(estimate.kinds())
                        .map(kind -> "By the sample, of "
                                + sentence(
                                        kind,
                                        estimate.whole(),
                                        0,
                                        judgement ->
                                                estimate.of(kind, judgement).text())))
                .toList();
        return Stream.concat(
                        leading(total.kinds())
                                .filter(kind -> total.count(kind, Judgement.UNANSWERED)
                                        < (estimated.isEmpty() ? total.count(kind) : 1))
                                .map(kind -> "Of "
                                        + sentence(
                                                kind,
                                                total,
                                                total.count(kind, Judgement.UNANSWERED),
                                                judgement -> Decimal.grouped(total.count(kind, judgement)))),
                        estimated.stream())
                .collect(Collectors.joining(" "));
    }

    /** Picks the false alarms and the sums, and any row that stands without a sum. */
    private static Stream<SuspectKind> leading(List<SuspectKind> rows) {
        return rows.stream()
                .filter(kind -> kind == SuspectKind.FALSE_ALARM || kind == kind.sum() || !rows.contains(kind.sum()));
    }

    private static String sentence(SuspectKind kind, ResultCounts counts, long open, Function<Judgement, String> cell) {
        return kind.counted(counts.count(kind))
                + (kind.isError() ? ", the reference is wrong in " : ", the review confirms ")
                + cell.apply(Judgement.REFERENCE_WRONG)
                + (kind.isError() ? " and the detector in " : " and finds the detector wrong in ")
                + cell.apply(Judgement.DETECTOR_WRONG)
                + "; the rest are " + cell.apply(Judgement.NOISE) + " in noise" + (open == 0 ? " and " : ", ")
                + cell.apply(Judgement.AMBIGUOUS) + " ambiguous"
                + (open == 0 ? "." : " and " + Decimal.grouped(open) + " unanswered.");
    }

    /** Returns the tags with their counts in a sentence; "" if there are none. */
    public String tagged() {
        return tags.isEmpty()
                ? ""
                : tags.entrySet().stream()
                        .map(tag -> "#" + tag.getKey() + " " + Decimal.grouped(tag.getValue()))
                        .collect(Collectors.joining(", ", "Tags: ", "."));
    }

    /** Returns what must be read with the table: the samples, what it leaves out, and how far the reviewers agree. */
    public String notes() {
        return Stream.of(samples(), limits(), agreement())
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(" "));
    }

    public String samples() {
        return estimates.stream().map(Estimate::sentence).collect(Collectors.joining(" "));
    }

    public String agreement() {
        return Agreement.pairs(records.stream().map(ReviewedRecord::answers).toList()).stream()
                .map(pair -> pair.names() + ": " + pair.sentence())
                .collect(Collectors.joining(" "));
    }

    /** Says what the table counts and what it leaves out. */
    public String limits() {
        String unjudged = names(review -> review.findings().detection().hasRun() && !review.isJudged());
        if (records.get(0).isStrip()) {
            String changed = names(
                    MOST_CHANGED,
                    review -> review.items()
                            .anyMatch(item -> item.isAnswered()
                                    && !item.isSuspect()
                                    && item.strip()
                                            .filter(strip -> strip.isLabelled()
                                                    && strip.label().meaning() != Meaning.of(item.answered()))
                                            .isPresent()));
            return "The table counts whole strips, for "
                    + new WholeStrip(records.get(0).findings()).question().title() + ". "
                    + Headline.caveats(records).strip()
                    + StripCounts.obstacles(
                            records.stream().map(ReviewedRecord::findings).toList())
                    + (changed.isEmpty()
                            ? ""
                            : " An answer also changes the label of " + changed
                                    + ", which the table leaves out as no suspect.")
                    + (unjudged.isEmpty()
                            ? ""
                            : " There is no label for " + unjudged + ", so only the calls of yes are counted there.");
        }
        String unread = names(review -> !review.findings().detection().hasRun());
        return Stream.of(
                        records.stream().anyMatch(ReviewedRecord::hasStretches)
                                ? "The table counts stretches, and not beats."
                                : "",
                        Headline.caveats(records.stream()
                                        .filter(ReviewedRecord::isJudged)
                                        .toList())
                                .strip(),
                        unjudged.isEmpty()
                                ? ""
                                : "In " + unjudged
                                        + " there is no reference, so only what the detector flagged is counted.",
                        unread.isEmpty() ? "" : "In " + unread + " there is no signal, so nothing is counted.")
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String names(Predicate<ReviewedRecord> which) {
        return names(5, which);
    }

    private String names(int most, Predicate<ReviewedRecord> which) {
        List<String> names = records.stream()
                .filter(which)
                .map(review -> review.record().name())
                .toList();
        return names.size() > most
                ? Decimal.counted(names.size(), "record")
                : names.isEmpty() ? "" : (names.size() == 1 ? "record " : "records ") + String.join(", ", names);
    }
}
