package org.beatbench.signal.files.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;

/**
 * Reads a table as spreadsheets save it: any usual encoding and separator, with title rows above it and empty rows in
 * it.
 */
public final class CsvTable {
    private static final int LIMIT_MEGABYTES = 256;
    private static final int MOST_TITLE_ROWS = 20;

    /**
     * A row's cells by the lower-case names of their columns, and the line of the file on which it starts. A column
     * without a name is called by its place, as in "number 7".
     */
    public record Row(long line, Map<String, String> cells, boolean overlong) {
        /** Returns the cell of a column; "" if the file lacks that column. */
        public String cell(String column) {
            return cells.getOrDefault(column, "");
        }
    }

    /** A row that is not blank, with the line on which it starts. */
    public record Line(long number, List<String> cells) {}

    private CsvTable() {}

    /** Reads the rows under the first one that names all {@code required} columns. */
    public static List<Row> read(Path file, List<String> required) {
        String text = text(file);
        Matcher line = Pattern.compile("(?m)^.*$").matcher(text);
        for (int number = 1; number <= MOST_TITLE_ROWS && line.find(); number++) {
            String heading = line.group();
            // A title row may have the names as words, so spaces do not count here.
            Optional<Separator> separator = Separator.first(tried ->
                    tried != Separator.SPACE && names(tried.split(heading)).containsAll(required)
                            ? Optional.of(tried)
                            : Optional.empty());
            if (separator.isPresent()) {
                return rows(file, lines(file, text.substring(line.start()), separator.get(), number));
            }
        }
        throw new BadInputException(file, "no row names the columns " + String.join(", ", required));
    }

    private static List<String> names(List<String> heading) {
        return heading.stream().map(CsvTable::columnName).toList();
    }

    private static String text(Path file) {
        String text = SavedText.decode(WholeFile.read(file, "a CSV file", LIMIT_MEGABYTES));
        if (text.startsWith("PK\3\4") || text.indexOf('\0') >= 0) {
            throw new BadInputException(file, "is not a text file; in the spreadsheet, save it as CSV");
        }
        return text;
    }

    /** Reads all rows of a table that need have no header. Its separator is the first that most lines have. */
    public static List<Line> lines(Path file) {
        String text = text(file);
        Separator separator = Separator.inMost(
                text.replaceAll("\"[^\"]*\"", "_")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList(),
                any -> true);
        return lines(file, text, separator, 1);
    }

    /** Returns a header's cell as {@link Row} has it. */
    public static String columnName(String cell) {
        return cell.replaceAll("[\"\\s\\u00A0\\uFEFF]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_');
    }

    private static List<Row> rows(Path file, List<Line> lines) {
        List<String> names = names(lines.get(0).cells);
        names.stream()
                .filter(name -> !name.isEmpty() && names.indexOf(name) != names.lastIndexOf(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            file, "line " + lines.get(0).number + ": the column " + name + " is there twice");
                });
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            List<String> cells = line.cells;
            // A table pasted under another brings its own header row.
            if (!names(cells).equals(names)) {
                Map<String, String> named = new HashMap<>();
                IntStream.range(0, Math.min(names.size(), cells.size()))
                        .forEach(i ->
                                named.put(names.get(i).isEmpty() ? "number " + (i + 1) : names.get(i), cells.get(i)));
                rows.add(new Row(
                        line.number, named, cells.stream().skip(names.size()).anyMatch(cell -> !cell.isBlank())));
            }
        }
        return rows;
    }

    private static List<Line> lines(Path file, String text, Separator separator, int firstLine) {
        List<Line> lines = new ArrayList<>();
        long line = firstLine;
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(separator == Separator.NONE ? ',' : separator.mark())
                        .get())) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !cell.isBlank())) {
                    lines.add(new Line(
                            line,
                            record.stream()
                                    .filter(cell -> !cell.isEmpty() || separator != Separator.SPACE)
                                    .toList()));
                }
                line = firstLine + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    file, "line " + line + ": a quotation mark is not closed, or text follows it", e);
        }
        return lines;
    }
}
