package org.beatbench.signal.study.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The result table for other programs. */
public final class ResultText {
    private ResultText() {}

    /** Returns the table as CSV. Each estimate has the ends of its interval in the last columns. */
    public static String csv(AuditResult result) {
        List<String> header = new ArrayList<>(List.of("record", "kind", "all"));
        Arrays.stream(Judgement.values()).map(Judgement::id).forEach(header::add);
        header.addAll(List.of("detector", "threshold", "reviewer", "conflicts"));
        Judgement.answered()
                .forEach(judgement -> header.addAll(List.of(judgement.id() + "_low", judgement.id() + "_high")));
        StringBuilder text = new StringBuilder(CsvText.row(header));
        for (ResultRow row : ResultRow.of(result)) {
            List<ReviewedRecord> covered = result.records().stream()
                    .filter(review -> row.records().contains(review.record().path()))
                    .toList();
            List<Float> thresholds = covered.stream()
                    .filter(review -> review.findings().detection().model().isPresent())
                    .map(review -> review.findings().threshold())
                    .distinct()
                    .toList();
            List<Object> cells = new ArrayList<>(
                    List.of(CsvText.guarded(row.part()), row.kind().id()));
            row.cells().forEach(cell -> cells.add(cell.estimate()));
            cells.addAll(List.of(
                    CsvText.guarded(
                            covered.get(0).findings().detection().detector().id()),
                    thresholds.size() == 1 ? Decimal.exactFloat(thresholds.get(0)) : "",
                    CsvText.guarded(Readers.view(covered.get(0).reader())),
                    AuditResult.conflicts(covered)));
            Judgement.answered()
                    .map(judgement -> row.cells().get(judgement.ordinal() + 1))
                    .forEach(cell -> cells.addAll(
                            row.basis() == ResultRow.Basis.ESTIMATE
                                    ? List.of(cell.low(), cell.high())
                                    : List.of("", "")));
            text.append(CsvText.row(cells));
        }
        return text.toString();
    }

    /** Returns the table with tabs between its cells, and its sentences below it, to be pasted. */
    public static String pasted(AuditResult result) {
        return ResultRow.table(ResultRow.of(result)).stream()
                        .map(row -> row.stream()
                                .map(cell -> CsvText.guarded(cell).replaceAll("\\s", " "))
                                .collect(Collectors.joining("\t", "", "\n")))
                        .collect(Collectors.joining())
                + Stream.of(result.sentences(), result.tagged(), result.notes())
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n", "\n", "\n"));
    }
}
