package org.beatbench.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.NumberTable;
import org.beatbench.formats.text.serial.FormChoice;
import org.beatbench.formats.text.serial.LineFields;
import org.beatbench.formats.text.serial.LineForm;
import org.beatbench.formats.text.serial.OtherLines;

/**
 * Reads what a serial monitor saved of a sketch's lines, where numbers have labels or the monitor's time before them.
 */
final class LoggedRows {
    /** Matches a line with the prefix of a serial monitor or a logger, which no table of cells has. */
    private static final Pattern PREFIXED =
            Pattern.compile("[-/\\d:.T ]{8,26}-?> .*|\\[[^] ]+ [^]]+] .*|[EWIDV] \\(\\d+\\) .*");

    private final LineForm form;
    private final List<LineFields.Field> usual;
    private final boolean monitored;
    private final boolean logged;

    private LoggedRows(LineForm form, String example) {
        this.form = form;
        usual = LineFields.of(example).subList(0, form.count());
        monitored = !LineFields.monitorTime(example).isEmpty();
        logged = !LineFields.loggerTime(example).isEmpty();
    }

    /**
     * Returns a reader for a log; empty if the first lines are those of a table. Bare numbers that take turns with
     * labelled ones are a table too.
     */
    static Optional<LoggedRows> of(List<TextLines.Line> start) {
        List<String> body = TextLayout.body(start);
        long logLines = body.stream()
                .filter(line -> PREFIXED.matcher(line.strip()).matches()
                        || LineFields.of(line).stream()
                                .anyMatch(field -> !field.label().isEmpty()))
                .count();
        if (3 * logLines <= 2L * body.size()) {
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

    NumberTable read(Path file, List<TextLines.Line> start) throws IOException {
        List<String> above = start.stream()
                .map(TextLines.Line::text)
                .takeWhile(text -> row(text).isEmpty())
                .toList();
        ParsedTable table = new ParsedTable(file, columns(), above);
        try (TextLines in = new TextLines(file)) {
            for (TextLines.Line line = in.next(); line != null; line = in.next()) {
                double[] row = row(line.text()).orElse(null);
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
        if (noValue && !OtherLines.isNoValue(LineFields.printed(line).replaceFirst("^.*[:=]\\s*(?=!)", ""))) {
            return Optional.empty();
        }
        DoubleStream.Builder row = DoubleStream.builder();
        if (monitored) {
            row.add(Cells.number(LineFields.monitorTime(line)));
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
