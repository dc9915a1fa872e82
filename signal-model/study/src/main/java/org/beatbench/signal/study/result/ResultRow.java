package org.beatbench.signal.study.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A row of the result table, as the window, the commands and the report show it.
 *
 * @param part the name of its record, or of what else it covers
 * @param records the paths of the records that it covers
 * @param cells the count of all its suspects, and then that for each judgement
 */
public record ResultRow(String part, SuspectKind kind, Set<Path> records, Basis basis, List<Interval> cells) {
    /** What a row stands on. */
    public enum Basis {
        ESTIMATE,
        SAMPLE,
        TOTAL,
        RECORD
    }

    /**
     * Returns the estimates with the samples behind them, then the total, and then each record if there are several and
     * they are no strips.
     */
    public static List<ResultRow> of(AuditResult result) {
        List<ResultRow> rows = new ArrayList<>();
        for (Estimate estimate : result.estimates()) {
            String which = result.estimates().size() > 1 ? " " + estimate.draw().seed() : "";
            estimate.kinds()
                    .forEach(kind -> rows.add(new ResultRow(
                            "Estimated" + which,
                            kind,
                            paths(estimate.records()),
                            Basis.ESTIMATE,
                            cells(
                                    estimate.whole().count(kind),
                                    judgement -> judgement == Judgement.UNANSWERED
                                            ? exact(0)
                                            : estimate.of(kind, judgement)))));
            if (estimate.fits()) {
                rows.addAll(counted("Sample" + which, estimate.sample(), estimate.records(), Basis.SAMPLE));
            }
        }
        List<ReviewedRecord> records = result.records();
        if (records.get(0).isStrip()) {
            rows.addAll(counted(Decimal.counted(records.size(), "strip"), result.total(), records, Basis.TOTAL));
            return rows;
        }
        if (records.size() > 1) {
            rows.addAll(counted("All " + records.size() + " records", result.total(), records, Basis.TOTAL));
        }
        for (int index = 0; index < records.size(); index++) {
            rows.addAll(counted(
                    records.get(index).record().name(),
                    result.tallies().get(index),
                    List.of(records.get(index)),
                    Basis.RECORD));
        }
        return rows;
    }

    private static List<ResultRow> counted(String part, ResultCounts tally, List<ReviewedRecord> records, Basis basis) {
        return tally.kinds().stream()
                .map(kind -> new ResultRow(
                        part,
                        kind,
                        paths(records),
                        basis,
                        cells(tally.count(kind), judgement -> exact(tally.count(kind, judgement)))))
                .toList();
    }

    private static Set<Path> paths(List<ReviewedRecord> records) {
        return records.stream().map(review -> review.record().path()).collect(Collectors.toSet());
    }

    private static List<Interval> cells(long all, Function<Judgement, Interval> each) {
        return Stream.concat(
                        Stream.of(exact(all)), Arrays.stream(Judgement.values()).map(each))
                .toList();
    }

    private static Interval exact(long count) {
        return new Interval(count, count, count);
    }

    /** Returns the headings of these rows' {@link #texts}. */
    public static List<String> headings(List<ResultRow> rows) {
        List<String> headings = new ArrayList<>(List.of("Record", "Kind", "All"));
        Arrays.stream(Judgement.values())
                .map(judgement -> rows.stream()
                        .map(row -> row.heading(judgement))
                        .distinct()
                        .reduce((one, other) -> "Reference wrong or confirmed")
                        .orElse(judgement.title()))
                .forEach(headings::add);
        return headings;
    }

    public boolean isSampled() {
        return basis == Basis.ESTIMATE || basis == Basis.SAMPLE;
    }

    public String heading(Judgement judgement) {
        return judgement == Judgement.REFERENCE_WRONG && !kind.isError() ? "Confirmed" : judgement.title();
    }

    public List<String> texts() {
        return Stream.concat(Stream.of(part, kind.title()), cells.stream().map(Interval::text))
                .toList();
    }

    /** Returns rows as a table of text under their headings. */
    public static List<List<String>> table(List<ResultRow> rows) {
        return Stream.concat(Stream.of(headings(rows)), rows.stream().map(ResultRow::texts))
                .toList();
    }

    /** Returns the suspects in a record that this row counts. Those of an estimate are the ones that it stands on. */
    public Stream<Item> suspects(ReviewedRecord review) {
        return (isSampled() ? review.drawn() : review.items())
                .filter(item -> item.isSuspect() && kind.holds(SuspectKind.of(item)));
    }
}
