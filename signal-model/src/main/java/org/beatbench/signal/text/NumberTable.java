package org.beatbench.signal.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.beatbench.signal.BadInputException;

/** The numbers of a text file, by row and column. A missing one is NaN. */
final class NumberTable {
    /** More values than this on a file's only line are a list, not that many signals. */
    private static final int MOST_COLUMNS_OF_ONE_ROW = 3;

    private final Path file;
    private final TextLayout layout;
    private final Spool values = new Spool();
    private final List<String> warnings = new ArrayList<>();
    private final List<TextLayout.Column> columns;

    /** From a row to its line, wherever that is not the line after the row before's. */
    private final NavigableMap<Long, Long> lines = new TreeMap<>();

    private final DecimalMarks marks;
    private long rows;

    NumberTable(Path file) {
        this.file = file;
        try (TextLines in = new TextLines(file)) {
            layout = TextLayout.of(file);
            marks = new DecimalMarks(layout.columns().size());
            for (TextLines.Line line = in.next(), next; line != null; line = next) {
                next = in.next();
                if (line.number() >= layout.firstLine() && !TextLayout.isComment(line.text())) {
                    take(line.number(), layout.cells().split(line.text()));
                }
            }
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
        marks.doubt().ifPresent(doubt -> {
            throw new BadInputException(file, doubt);
        });
        layout.ignored()
                .forEach(name -> warnings.add(
                        file + ": the column " + BadInputException.quoted(name) + " holds text, and is left out"));
        boolean list = rows == 1
                && layout.columns().size() > MOST_COLUMNS_OF_ONE_ROW
                && layout.headings().isEmpty();
        columns = list ? layout.columns().subList(0, 1) : layout.columns();
        rows = list ? values.size() : rows;
    }

    private void take(long line, List<String> cells) throws IOException {
        if (cells.isEmpty() || layout.headings().contains(cells)) {
            return;
        }
        if (cells.size() > layout.width()) {
            throw new BadInputException(
                    file,
                    "line " + line + ": " + cells.size() + " cells, where the table has " + layout.width()
                            + " columns; numbers must have no separators of thousands");
        }
        for (int column = 0; column < layout.columns().size(); column++) {
            String cell = TextLayout.cell(cells, layout.columns().get(column).index());
            double value = Cells.number(cell);
            if (Double.isNaN(value) && !Cells.isMissing(cell)) {
                throw new BadInputException(
                        file, "line " + line + ": " + BadInputException.quoted(cell) + " is not a number");
            }
            marks.see(column, cell, value, line);
            values.add(value);
        }
        // A file that is spaced out all through would fill the map, so past a point its lines are only roughly known.
        if (rows == 0 || (lineOf(rows) != line && lines.size() < 100_000)) {
            lines.put(rows, line);
        }
        rows++;
    }

    private long lineOf(long row) {
        Map.Entry<Long, Long> known = requireNonNull(lines.floorEntry(row));
        return known.getValue() + row - known.getKey();
    }

    BadInputException error(long row, String cause) {
        return new BadInputException(file, "line " + lineOf(row) + ": " + cause);
    }

    Path file() {
        return file;
    }

    long rows() {
        return rows;
    }

    List<TextLayout.Column> columns() {
        return columns;
    }

    TextPreamble preamble() {
        return new TextPreamble(layout.preamble());
    }

    List<String> warnings() {
        return warnings;
    }

    double get(long row, int column) {
        return values.get(row * columns.size() + column);
    }

    /** Without the missing ones. */
    DoubleStream all(int column) {
        return LongStream.range(0, rows).mapToDouble(row -> get(row, column)).filter(Double::isFinite);
    }

    /** Of the first hundred thousand; NaN of none. */
    static double median(DoubleStream values) {
        double[] sorted =
                values.filter(Double::isFinite).limit(100_000).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
