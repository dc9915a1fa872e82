package org.beatbench.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.LinePrefix;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.formats.text.serial.FormChoice;
import org.beatbench.formats.text.serial.LineFields;
import org.beatbench.formats.text.serial.LineForm;

/**
 * Reads what a serial monitor saved of a sketch's lines, where numbers have labels or the monitor's time before them.
 */
final class LoggedRows {

    private final LineForm form;
    private final List<LineFields.Field> usual;
    private final boolean monitored;
    private final boolean logged;

    private LoggedRows(LineForm form, String example) {
        this.form = form;
        usual = LineFields.of(example).subList(0, form.count());
        monitored = !LinePrefix.of(example.strip()).time().isEmpty();
        logged = !LineFields.loggerTime(example).isEmpty();
    }

    /**
     * Returns a reader for a log; empty if the first lines are those of a table. Bare numbers that take turns with
     * labelled ones are a table too.
     */
    static Optional<LoggedRows> of(TextStart start) {
        List<String> body = start.body();
        long logLines = body.stream()
                .filter(line -> LinePrefix.of(line.strip()).isOfALog()
                        || LineFields.of(line).stream()
                                .anyMatch(field -> !field.label().isEmpty()))
                .count();
        if (start.given().separator().isPresent() || 3 * logLines <= 2L * body.size()) {
            return Optional.empty();
        }
        FormChoice choice = new FormChoice("", body.size());
        body.forEach(choice::see);
        return choice.best(1)
                .map(form -> new LoggedRows(
                        form,
                        body.stream()
                                .filter(line ->
                                        form.valueIn(LineFields.of(line)).isPresent())
                                .findFirst()
                                .orElseThrow()));
    }

    ParsedTable read(TextStart start) throws IOException {
        int first = IntStream.range(start.dataFrom(), start.lines().size())
                .filter(at -> row(start.lines().get(at).text()).isPresent())
                .findFirst()
                .orElseThrow();
        long firstLine = start.lines().get(first).number();
        ParsedTable table = new ParsedTable(
                start,
                start.readAs("a serial monitor's log", Optional.empty(), firstLine),
                columns(),
                start.texts().subList(0, first));
        try (TextLines in = new TextLines(start.file())) {
            for (TextLines.Line line = in.next(); line != null; line = in.next()) {
                double[] row =
                        line.number() < firstLine ? null : row(line.text()).orElse(null);
                if (!line.ended() && (row == null || table.isCutNumber(row))) {
                    table.leaveOutCut(line);
                } else if (row != null) {
                    table.add(line.number(), row);
                } else if (table.rows() > 0) {
                    table.addOther(line.number(), LineFields.printed(line.text()));
                }
            }
        }
        return table;
    }

    private List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (monitored) {
            columns.add(new Column("time", "s", true));
        }
        if (logged) {
            columns.add(new Column("time", "ms", false));
        }
        usual.forEach(field -> columns.add(Column.headed(field.label(), field.unit(), false)));
        return columns;
    }

    private Optional<double[]> row(String line) {
        List<LineFields.Field> fields = LineFields.of(line);
        boolean noValue = fields.isEmpty() || form.valueIn(fields).isEmpty();
        if (noValue && !Cells.isNoValue(LineFields.printed(line).replaceFirst("^.*[:=]\\s*(?=!)", ""))) {
            return Optional.empty();
        }
        DoubleStream.Builder row = DoubleStream.builder();
        if (monitored) {
            LinePrefix prefix = LinePrefix.of(line.strip());
            row.add(Cells.number(prefix.date() + prefix.time()));
        }
        if (logged) {
            row.add(Cells.number(LineFields.loggerTime(line)));
        }
        for (int at = 0; at < usual.size(); at++) {
            boolean same =
                    !noValue && fields.get(at).name().equals(usual.get(at).name());
            row.add(same ? fields.get(at).number() : Double.NaN);
        }
        return Optional.of(row.build().toArray());
    }
}
