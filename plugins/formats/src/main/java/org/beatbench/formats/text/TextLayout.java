package org.beatbench.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.ClockCells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.Separator;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.Lead;

/**
 * How a table of cells is laid out, as its first lines show it.
 *
 * @param filled how many cells a row usually has
 * @param firstLine the number of the first line of data
 * @param columns the columns that hold numbers
 * @param places the index of each one's cell
 * @param ignored the names of the columns of text
 */
record TextLayout(
        Separator separator,
        int width,
        int filled,
        long firstLine,
        List<Column> columns,
        List<Integer> places,
        Headings headings,
        List<String> ignored) {
    private static final int MAX_COLUMNS = 513;

    /**
     * Matches a number as a spreadsheet formats it, such as (12) or 3 mV. A column of them that the record needs is
     * refused at its first line, and not left out as text.
     */
    private static final Pattern DRESSED = Pattern.compile("\\([\\d.,]+\\)|[\\d.,]+-|-?[\\d.,]+ ?[mµμun]?[Vs]");

    /**
     * Whether a line is two quotes. pandas writes an empty cell so in a table of one column, since an empty line is no
     * row.
     */
    static boolean isEmptyCell(String line) {
        return line.strip().equals("\"\"");
    }

    static TextLayout of(TextStart start) {
        Path file = start.file();
        List<TextLines.Line> lines = start.lines();
        List<String> body = start.body();
        Separator separator = start.separator();
        List<List<String>> sample = body.stream()
                .map(separator::split)
                .filter(row -> row.stream().anyMatch(Cells::isNumber))
                .toList();
        List<String> usual = sample.stream()
                .sorted(Comparator.comparingLong(
                        row -> row.stream().filter(Cells::isNumber).count()))
                .skip(sample.size() / 2)
                .findFirst()
                .orElseThrow(() -> new BadInputException(file, "holds no rows of numbers"));
        int first = IntStream.range(start.dataFrom(), lines.size())
                .filter(line -> !TextLines.isComment(lines.get(line).text())
                        && !Headings.isRule(lines.get(line).text())
                        && !TextPreamble.isSetting(lines.get(line).text())
                        && (start.given().firstLine().isPresent()
                                || isData(separator.split(lines.get(line).text()), usual)
                                || isSpoiltFirstRow(lines, line, separator, usual)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(file, "holds no rows of numbers"));
        int filled = (int) Ranks.median(sample.stream().mapToDouble(List::size));
        int widest = Math.max(separator.split(lines.get(first).text()).size(), filled);
        Headings headings = Headings.of(
                lines.subList(0, first).stream()
                        .map(TextLines.Line::text)
                        .filter(text -> !separator.split(text).isEmpty() && !Headings.isRule(text))
                        // Rows of numbers that the user skips name nothing.
                        .filter(text -> start.given().firstLine().isEmpty()
                                || !separator.split(text).stream().allMatch(Cells::isNumber))
                        .toList(),
                separator,
                widest);
        int width =
                Math.max(widest, headings.areGiven() ? headings.rows().get(0).size() : 0);
        if (width > MAX_COLUMNS && first < lines.size() - 1) {
            throw new BadInputException(
                    file, width + " columns are over the limit of 512 signals; each signal must be a column");
        }
        TextLayout layout = new TextLayout(
                separator,
                width,
                filled,
                lines.get(first).number(),
                new ArrayList<>(),
                new ArrayList<>(),
                headings,
                new ArrayList<>());
        for (int index = 0; index < width; index++) {
            if (layout.namesChannelsInTurn(index, sample)) {
                throw new BadInputException(
                        file,
                        "its rows take turns between the channels that column " + (index + 1)
                                + " names; give each channel a column of its own");
            }
            layout.addColumn(index, sample, usual);
        }
        return layout;
    }

    /** Whether a column says which of a few signals each row is for. Read as one, they would be interleaved. */
    private boolean namesChannelsInTurn(int index, List<List<String>> sample) {
        List<String> given =
                sample.stream().map(row -> Separator.cell(row, index)).toList();
        int kinds = Set.copyOf(given).size();
        boolean names = given.stream().allMatch(cell -> cell.matches("\\p{L}.*") && !Cells.isMissing(cell))
                || headings.column(index, false)
                        .name()
                        .matches("(?i)(ch(an(nel)?)?|lead|sensor)[ _]?(id|no|nr|index)?");
        return names
                && kinds > 1
                && given.size() >= 4 * kinds
                && IntStream.range(kinds, given.size())
                        .allMatch(at -> given.get(at).equals(given.get(at - kinds)));
    }

    private void addColumn(int index, List<List<String>> sample, List<String> usual) {
        Column column = headings.column(index, Separator.cell(usual, index).contains(":"));
        List<String> given = sample.stream()
                .map(row -> Separator.cell(row, index))
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
        boolean needed = column.name().isEmpty()
                || column.isTime()
                || column.isEcg()
                || column.isIntervals()
                || Lead.millivoltsIn(column.unit()).isPresent();
        long numbers = given.stream()
                .filter(cell ->
                        Cells.isNumber(cell) || (needed && DRESSED.matcher(cell).matches()))
                .count();
        if (2 * numbers >= given.size()) {
            if (!given.isEmpty() || !column.name().isEmpty() || index > 0) {
                columns.add(column);
                places.add(index);
            }
        } else if (!ClockCells.isDate(given.get(0))) {
            ignored.add(column.name().isEmpty() ? "number " + (index + 1) : column.name());
        }
    }

    /**
     * Whether a row holds data. Where the usual row has numbers, it must have no words, or more numbers than words, or
     * as many with a number first.
     */
    private static boolean isData(List<String> row, List<String> usual) {
        List<String> numeric = IntStream.range(0, usual.size())
                .filter(index -> Cells.isNumber(usual.get(index)))
                .mapToObj(index -> Separator.cell(row, index))
                .toList();
        long words = numeric.stream()
                .filter(cell -> !Cells.isNumber(cell) && !Cells.isMissing(cell))
                .count();
        long numbers = numeric.stream().filter(Cells::isNumber).count();
        boolean counted =
                row.size() > 1 && row.get(0).isEmpty() && row.get(1).equals("0") && Cells.isNumber(usual.get(0));
        if (row.isEmpty() || counted) {
            return false;
        }
        return words == 0
                ? numbers > 0 || row.stream().allMatch(Cells::isMissing)
                : numbers > words || (numbers == words && Cells.isNumber(numeric.get(0)));
    }

    /**
     * Whether a line is a damaged row between the names and the data. It must be dealt with as any later one is, and
     * not pass for names.
     */
    private static boolean isSpoiltFirstRow(
            List<TextLines.Line> lines, int index, Separator separator, List<String> usual) {
        List<String> row = separator.split(lines.get(index).text());
        if (row.stream().anyMatch(Cells::isSheetError)) {
            return true;
        }
        if (index + 1 == lines.size()
                || !isData(separator.split(lines.get(index + 1).text()), usual)
                || Headings.isUnits(row)) {
            return false;
        }
        if (usual.size() == 1 && isEmptyCell(lines.get(index).text())) {
            return true;
        }
        List<String> names =
                index == 0 ? List.of() : separator.split(lines.get(index - 1).text());
        if (usual.size() == 1 && row.size() == 1) {
            Column own = Column.headed(row.get(0), "", false);
            boolean underItsName =
                    names.size() == 1 && Column.headed(names.get(0), "", false).isIntervals();
            return (row.get(0).matches("[-+~<>]?\\d\\S{0,6}( ?ms)?") && !own.isEcg())
                    || (underItsName
                            && !own.isIntervals()
                            && row.get(0).matches("(?i)(?!values?$)[^\\s:=]+|[^:=]*\\d[^:=]*"));
        }
        return names.size() == row.size()
                && names.stream().noneMatch(Cells::isNumber)
                && row.stream().anyMatch(Cells::isNumber);
    }
}
