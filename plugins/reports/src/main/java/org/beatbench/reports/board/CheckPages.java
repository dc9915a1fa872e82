package org.beatbench.reports.board;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;

/** The models of a check: how each fared, what each cost, and where the first to differ did so. */
record CheckPages(Sheet sheet, BoardCheck check) {
    void draw() throws IOException {
        sheet.field("Record", check.recordTitle());
        sheet.heading("Models and beats compared");
        table(
                List.of("Model", "SHA-256 begins", "Result", "Compared", "Unlike micro", "Changed decisions"),
                3,
                row -> Stream.of(
                        row.hash().substring(0, 16),
                        row.outcomeText(),
                        Decimal.grouped(row.beats()),
                        row.run().map(run -> Decimal.grouped(run.mismatches())).orElse("-"),
                        row.run().map(run -> Decimal.grouped(run.changed())).orElse("-")));
        for (BoardCheck.Row row : check.rows()) {
            if (!row.remark().isEmpty()) {
                sheet.field(row.model(), row.remark());
            }
        }
        for (RunSummary first : check.rows().stream()
                .flatMap(row -> row.run().stream())
                .filter(run -> run.mismatches() > 0)
                .limit(1)
                .toList()) {
            sheet.heading("The first layer that differs in " + first.run().detector());
            new MismatchPages(sheet, first).draw();
        }
        sheet.heading("Time, memory and energy");
        table(
                List.of(
                        "Model",
                        "Fastest, " + check.device().shownUnit(),
                        "Median",
                        "95%",
                        "Slowest",
                        "File, kB",
                        "Arena, kB",
                        "µJ a beat"),
                1,
                row -> Stream.of(
                        row.timeText(0),
                        row.timeText(0.5),
                        row.timeText(0.95),
                        row.timeText(1),
                        Decimal.fixed(row.bytes() / 1000.0, 1),
                        row.arenaText(),
                        Decimal.significant(row.run().map(RunSummary::energy).orElse(Double.NaN))));
        sheet.field("Time", RunPages.timeNote(check.device()));
        sheet.field("Board's room", check.rig().memory() + ". The arena is a model's working memory.");
        sheet.field("Energy", RunPages.energyNote(check.device(), check.stated()));
    }

    private void table(List<String> head, int leftColumns, Function<BoardCheck.Row, Stream<String>> cells)
            throws IOException {
        sheet.table(
                Stream.concat(
                                Stream.of(head),
                                check.rows().stream()
                                        .map(row -> Stream.concat(Stream.of(row.model()), cells.apply(row))
                                                .toList()))
                        .toList(),
                leftColumns);
    }
}
