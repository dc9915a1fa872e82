package org.beatbench.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.Separator;
import org.jspecify.annotations.Nullable;

/** Reads a table whose cells have a separator between them. */
final class DelimitedRows {
    /** More values than this on a file's only line are a list, not that many signals. */
    private static final int MOST_COLUMNS_OF_ONE_ROW = 3;

    /**
     * Matches a message among the rows, which has a word, a byte that is no text, or no digit. Anything else may be a
     * damaged number, and is not skipped.
     */
    private static final Pattern MESSAGE = Pattern.compile("(?s).*((?![mµun]V)\\p{L}{2}|\uFFFD).*|\\D*");

    private final Path file;
    private final TextLayout layout;
    private final DecimalMarks marks;
    private final boolean list;
    private final ParsedTable table;

    private DelimitedRows(TextStart start, TextLayout layout, boolean oneRow) {
        file = start.file();
        this.layout = layout;
        marks = new DecimalMarks(layout.columns().size());
        list = oneRow
                && layout.columns().size() > MOST_COLUMNS_OF_ONE_ROW
                && !layout.headings().areGiven();
        table = new ParsedTable(
                start,
                start.readAs("a table", Optional.of(layout.separator()), layout.firstLine()),
                list ? layout.columns().subList(0, 1) : layout.columns(),
                layout.headings().above());
    }

    static ParsedTable read(TextStart start) throws IOException {
        TextLayout layout = TextLayout.of(start);
        DelimitedRows rows = new DelimitedRows(
                start,
                layout,
                start.lines().stream()
                                .filter(line ->
                                        line.number() >= layout.firstLine() && !TextLines.isComment(line.text()))
                                .count()
                        == 1);
        try (TextLines in = new TextLines(start.file())) {
            for (TextLines.Line line = in.next(), next; line != null; line = next) {
                next = in.next();
                if (line.number() >= layout.firstLine() && !TextLines.isComment(line.text())) {
                    rows.take(line, next == null);
                }
            }
        }
        return rows.finished();
    }

    private ParsedTable finished() {
        marks.doubt().ifPresent(doubt -> {
            throw new BadInputException(file, doubt);
        });
        if (3 * table.linesPassedOver() > 4 * table.rows()) {
            throw new BadInputException(file, table.anyOddLine().orElseThrow());
        }
        layout.ignored()
                .forEach(name ->
                        table.warn("the column " + BadInputException.quoted(name) + " holds text, and is left out"));
        return table;
    }

    private void take(TextLines.Line line, boolean last) {
        List<String> cells = layout.separator().split(line.text());
        if (layout.width() == 1 && TextLayout.isEmptyCell(line.text())) {
            table.add(line.number(), Double.NaN);
        }
        if (cells.isEmpty() || layout.headings().rows().contains(cells)) {
            return;
        }
        double[] row = new double[layout.columns().size()];
        String odd = null;
        for (int column = 0; column < row.length; column++) {
            String cell = Separator.cell(cells, layout.places().get(column));
            row[column] = Cells.number(cell);
            odd = odd == null && Double.isNaN(row[column]) && !Cells.isMissing(cell) ? cell : odd;
        }
        if (last && table.rows() > 2 && isCut(line, cells, row, odd)) {
            table.leaveOutCut(line);
        } else if (odd != null && MESSAGE.matcher(odd).matches() && !Cells.isSheetError(odd)) {
            table.addOther(line.number(), odd);
        } else if (cells.size() > layout.width() && !isRemark(cells.get(layout.width()))) {
            throw new BadInputException(
                    file,
                    "line " + line.number() + ": " + cells.size() + " cells, where the table has " + layout.width()
                            + " columns; numbers must have no separators of thousands");
        } else if (odd != null) {
            throw new BadInputException(file, ParsedTable.notANumber(line.number(), odd));
        } else {
            for (int column = 0; column < row.length; column++) {
                marks.see(column, Separator.cell(cells, layout.places().get(column)), row[column], line.number());
            }
            if (list) {
                Arrays.stream(row).forEach(value -> table.add(line.number(), value));
            } else {
                table.add(line.number(), row);
            }
        }
    }

    /** Whether a cell is a remark, such as LabChart and some sketches add to the row at which something happened. */
    private static boolean isRemark(String cell) {
        return cell.matches("[#*]+.*|\\p{L}{2}.*");
    }

    /** Whether the last line is cut short, as it is when a capture was stopped within a line. */
    private boolean isCut(TextLines.Line line, List<String> cells, double[] row, @Nullable String odd) {
        boolean fewer = cells.size() < layout.filled() && !cells.stream().allMatch(Cells::isMissing);
        if (line.ended()) {
            return fewer && odd == null && line.text().stripTrailing().endsWith(cells.get(cells.size() - 1));
        }
        return odd == null
                ? fewer || cells.get(cells.size() - 1).equals("-") || table.isCutNumber(row)
                : odd.equals(cells.get(cells.size() - 1)) && odd.matches("[-+\\d.,:/eET ]+");
    }
}
