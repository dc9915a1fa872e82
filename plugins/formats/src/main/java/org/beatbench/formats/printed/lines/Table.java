package org.beatbench.formats.printed.lines;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.files.csv.Separator;

/** The heading of a table of results, by which the lines under it are split. */
record Table(int headingIndex, Separator separator, List<String> keys) {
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
        return IntStream.range(0, Math.min(lines.size() - 1, MOST_TITLE_LINES))
                .mapToObj(index -> Separator.first(separator -> at(lines, index, separator, labels)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Table> at(List<PrintedLine> lines, int index, Separator separator, Labels labels) {
        List<String> names = separator.split(lines.get(index).text().replaceFirst("^#\\s*", ""));
        Table table =
                new Table(index, separator, names.stream().map(Field::keyOf).toList());
        boolean named = table.keys.stream()
                .anyMatch(key -> Roles.isLabelKey(key)
                        || Clock.of(new Field(key, "", "", 0, 0)) != Clock.UNKNOWN
                        || key.contains("time"));
        return names.size() > 1
                        && named
                        && names.stream().noneMatch(name -> name.matches(".*(?<![\\p{L}_\\d])\\d.*"))
                        && lines.stream().skip(index + 1L).limit(3).anyMatch(row -> table.isRow(row.text(), labels))
                ? Optional.of(table)
                : Optional.empty();
    }

    private boolean isRow(String line, Labels labels) {
        List<String> row = separator.split(line);
        Roles roles = Roles.of(fields(line), labels);
        return row.size() <= keys.size()
                && (separator != Separator.SPACE || row.size() == keys.size())
                && !roles.label().isEmpty()
                && !roles.places().isEmpty();
    }

    List<Field> fields(String line) {
        List<String> row = separator.split(line);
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
        return separator.split(line).stream().map(Field::keyOf).toList().equals(keys);
    }
}
