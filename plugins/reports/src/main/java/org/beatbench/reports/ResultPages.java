package org.beatbench.reports;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.ResultRow;

/** The result table, with which a report begins, and its rows for each record, which come later. */
record ResultPages(Sheet sheet, AuditResult result) {
    void draw() throws IOException {
        sheet.heading("Result");
        sheet.paragraph(result.sentences(), Sheet.BODY, Sheet.BLACK);
        List<ResultRow> rows = ResultRow.of(result);
        // Intervals need the width that the other rows give to their last column.
        table(
                rows.stream()
                        .filter(row -> row.basis() == ResultRow.Basis.ESTIMATE)
                        .toList(),
                1);
        table(
                rows.stream()
                        .filter(row -> row.basis() != ResultRow.Basis.ESTIMATE && !isDetail(row))
                        .toList(),
                0);
        sheet.paragraph(result.tagged(), Sheet.BODY, Sheet.BLACK);
        sheet.paragraph(result.limits(), Sheet.SMALL, Sheet.GREY);
    }

    private boolean isDetail(ResultRow row) {
        return row.basis() == ResultRow.Basis.RECORD && result.records().size() > 1;
    }

    /**
     * Writes each record's rows or, if there are many records, the last row of each that has suspects, which is its
     * sum.
     */
    void byRecord() throws IOException {
        List<ResultRow> rows =
                ResultRow.of(result).stream().filter(this::isDetail).toList();
        boolean brief = result.records().size() > AuditReport.MOST_IN_DETAIL;
        List<ResultRow> shown = IntStream.range(0, rows.size())
                .filter(index -> !brief
                        || (rows.get(index).cells().get(0).estimate() > 0
                                && (index == rows.size() - 1
                                        || !rows.get(index + 1)
                                                .records()
                                                .equals(rows.get(index).records()))))
                .mapToObj(rows::get)
                .toList();
        if (!shown.isEmpty()) {
            sheet.heading(brief ? "The result in each record that has suspects" : "The result by record");
            table(shown, 0);
        }
    }

    private void table(List<ResultRow> rows, int columnsLeftOut) throws IOException {
        if (!rows.isEmpty()) {
            sheet.table(
                    ResultRow.table(rows).stream()
                            .map(cells -> cells.subList(0, cells.size() - columnsLeftOut))
                            .toList(),
                    2);
        }
    }
}
