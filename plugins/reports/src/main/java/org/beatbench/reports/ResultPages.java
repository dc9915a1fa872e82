package org.beatbench.reports;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.ResultRow;

/** The result table, with which a report begins. */
record ResultPages(Sheet sheet, AuditResult result) {
    void draw() throws IOException {

        sheet.heading("Result");
        sheet.paragraph(result.sentences(), Sheet.BODY, Sheet.BLACK);
        List<ResultRow> rows = ResultRow.of(result);
        Predicate<ResultRow> estimated = row -> row.basis() == ResultRow.Basis.ESTIMATE;
        Predicate<ResultRow> detail =
                row -> row.basis() == ResultRow.Basis.RECORD && result.records().size() > 1;
        // Intervals need the width that the other rows give to their last column.
        table(rows.stream().filter(estimated), 1);
        table(rows.stream().filter(estimated.or(detail).negate()), 0);
        sheet.paragraph(result.tagged(), Sheet.BODY, Sheet.BLACK);
        sheet.paragraph(result.notes(), Sheet.SMALL, Sheet.GREY);
        table(rows.stream().filter(detail), 0);
    }

    private void table(Stream<ResultRow> rows, int columnsLeftOut) throws IOException {
        List<List<String>> texts = ResultRow.table(rows.toList());
        if (texts.size() > 1) {
            sheet.table(
                    texts.stream()
                            .map(cells -> cells.subList(0, cells.size() - columnsLeftOut))
                            .toList(),
                    2);
        }
    }
}
