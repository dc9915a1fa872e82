package org.beatbench.formats.printed.lines;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.formats.text.Cells;

/** The heading of a table of results, by which the lines under it are split. */
record Table(int headingIndex, Cells cells, List<String> keys) {
    private static final int MOST_TITLE_LINES = 50;

    /**
     * Matches a number with grouped thousands. A sample's number is whole, so a spreadsheet's marks in it are
     * groupings, unless only zeros follow a point.
     */
    private static final Pattern GROUPED = Pattern.compile("(?!\\d+\\.000$)[1-9]\\d{0,2}([,.'\\h]\\d{3})+");

    /**
     * Finds the heading: the first line that has no number, names a column of labels, samples or times, and has a row
     * under it.
     */
    static Optional<Table> find(List<PrintedLine> lines, Labels labels) {
        for (int index = 0; index < Math.min(lines.size() - 1, MOST_TITLE_LINES); index++) {
            for (char separator : ",;\t| ".toCharArray()) {
                Cells cells = new Cells(separator);
                List<String> names = cells.split(lines.get(index).text().replaceFirst("^#\\s*", ""));
                Table table =
                        new Table(index, cells, names.stream().map(Field::keyOf).toList());
                boolean named = table.keys.stream().anyMatch(Roles::isLabelKey)
                        || table.keys.stream()
                                .anyMatch(key -> Clock.of(new Field(key, "", "", 0, 0)) != Clock.UNKNOWN
                                        || key.contains("time"));
                if (names.size() > 1
                        && named
                        && names.stream().noneMatch(name -> name.matches(".*(?<![\\p{L}_\\d])\\d.*"))
                        && lines.stream().skip(index + 1L).limit(3).anyMatch(row -> table.isRow(row.text(), labels))) {
                    return Optional.of(table);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isRow(String line, Labels labels) {
        List<String> row = cells.split(line);
        Roles roles = Roles.of(fields(line), labels);
        return row.size() <= keys.size()
                && (cells.separator() != ' ' || row.size() == keys.size())
                && !roles.label().isEmpty()
                && !roles.places().isEmpty();
    }

    List<Field> fields(String line) {
        List<String> row = cells.split(line);
        return IntStream.range(0, Math.min(row.size(), keys.size()))
                .mapToObj(column -> {
                    String cell = row.get(column).replaceFirst("^'", "");
                    cell = keys.get(column).contains("sample")
                                    && GROUPED.matcher(cell).matches()
                            ? cell.replaceAll("\\D", "")
                            : cell;
                    String unit = cell.endsWith("%") ? "%" : "";
                    return new Field(
                            keys.get(column),
                            cell.substring(0, cell.length() - unit.length()).strip(),
                            unit,
                            column,
                            column);
                })
                .toList();
    }

    /** Whether a line repeats the heading, as where one table is pasted under another. */
    boolean isHeading(String line) {
        return cells.split(line).stream().map(Field::keyOf).toList().equals(keys);
    }
}
