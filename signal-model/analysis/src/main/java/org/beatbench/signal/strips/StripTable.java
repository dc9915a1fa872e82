package org.beatbench.signal.strips;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.files.csv.CsvText;

/**
 * A table with one word for each record, joined with the records at hand.
 *
 * @param rows by the records' absolute paths
 * @param words how many of those records have each of the table's words, in its plain form
 * @param column names the column of the words, if there was a choice
 */
public record StripTable(
        Path file,
        Map<Path, Row> rows,
        NavigableMap<String, Word> words,
        String column,
        int withoutRecord,
        int withoutRow) {
    public static final List<String> LABEL_COLUMNS =
            List.of("label", "labels", "reference", "truth", "class", "diagnosis", "rhythm", "result");
    public static final List<String> CALL_COLUMNS =
            List.of("call", "prediction", "predicted", "classification", "result", "label", "class");
    private static final List<String> SCORE_COLUMNS = List.of("score", "probability");
    private static final int MOST_LISTED = 12;

    /** A record's plain word, and what stands in its column of scores. */
    public record Row(String word, String score, long line) {}

    /** A word as the table first spells it. */
    public record Word(String text, int records) {}

    /** Reads a table. Where it has several columns, the words are in the first of {@code headings} that it has. */
    public static StripTable read(Path file, List<Path> records, List<String> headings) {
        RecordNames names = new RecordNames(records);
        List<CsvTable.Line> lines = CsvTable.lines(file);
        int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        long[] named = IntStream.range(0, width)
                .mapToLong(column -> lines.stream()
                        .flatMap(line -> names.find(cell(line, column)).stream())
                        .distinct()
                        .count())
                .toArray();
        int key = IntStream.range(0, width)
                .filter(column -> named[column] > 0)
                .reduce((best, other) -> named[other] > named[best] ? other : best)
                .orElseThrow(() -> new BadInputException(
                        file,
                        "no row names any of these records"
                                + records.stream()
                                        .limit(1)
                                        .map(one -> ", such as " + FileNames.nameOf(one))
                                        .collect(Collectors.joining())));
        int head = headerOf(lines, key, names);
        List<String> header = head < 0
                ? List.of()
                : lines.get(head).cells().stream().map(CsvTable::columnName).toList();
        List<CsvTable.Line> body = lines.stream()
                .skip(head + 1L)
                .filter(line -> !cell(line, key).isBlank()
                        && (head < 0 || !line.cells().equals(lines.get(head).cells()))
                        && (line.cells().stream()
                                                .filter(cell -> !cell.isBlank())
                                                .count()
                                        > 1
                                || !names.find(cell(line, key)).isEmpty()))
                .toList();
        List<Integer> others = IntStream.range(0, width)
                .filter(column -> column != key
                        && body.stream().anyMatch(line -> !cell(line, column).isBlank()))
                .boxed()
                .toList();
        int chosen = headings.stream()
                .map(header::indexOf)
                .filter(others::contains)
                .findFirst()
                .orElseGet(() -> onlyColumnOfWords(file, body, others, headings.get(0)));
        int score = SCORE_COLUMNS.stream()
                .mapToInt(header::indexOf)
                .filter(others::contains)
                .findFirst()
                .orElse(width);
        Map<Path, Row> rows = new HashMap<>();
        NavigableMap<String, Word> words = new TreeMap<>();
        int withoutRecord = 0;
        for (CsvTable.Line line : body) {
            List<Path> found = names.find(cell(line, key));
            if (found.size() > 1) {
                throw new BadInputException(
                        file,
                        "line " + line.number() + ": " + BadInputException.quoted(cell(line, key)) + " may be "
                                + found.get(0) + " or " + found.get(1) + "; give its folder too");
            }
            String text = CsvText.unguarded(cell(line, chosen).strip());
            Row row = new Row(Meaning.plain(text), cell(line, score).strip(), line.number());
            Row earlier = found.isEmpty() ? null : rows.putIfAbsent(found.get(0), row);
            if (earlier != null && !earlier.word.equals(row.word)) {
                throw new BadInputException(
                        file,
                        "lines " + earlier.line + " and " + row.line + " give " + FileNames.nameOf(found.get(0))
                                + " different labels");
            }
            words.merge(
                    row.word,
                    new Word(text, earlier == null ? found.size() : 0),
                    (first, next) -> new Word(first.text, first.records + next.records));
            withoutRecord += found.isEmpty() ? 1 : 0;
        }
        return new StripTable(
                file,
                rows,
                words,
                others.size() == 1 ? "" : chosen < header.size() ? header.get(chosen) : "number " + (chosen + 1),
                withoutRecord,
                records.size() - rows.size());
    }

    private static String cell(CsvTable.Line line, int column) {
        return column < line.cells().size() ? line.cells().get(column) : "";
    }

    /**
     * Returns the header's index, or -1. It lies above every known record, and none of its cells comes again below it.
     */
    private static int headerOf(List<CsvTable.Line> lines, int key, RecordNames names) {
        return IntStream.range(0, lines.size())
                .takeWhile(index -> names.find(cell(lines.get(index), key)).isEmpty())
                .filter(index -> !cell(lines.get(index), key).matches("(?s).*\\d.*")
                        && lines.get(index).cells().stream()
                                        .filter(cell -> !cell.isBlank())
                                        .count()
                                > 1
                        && lines.stream()
                                .skip(index + 1L)
                                .filter(line ->
                                        !line.cells().equals(lines.get(index).cells()))
                                .noneMatch(line -> IntStream.range(
                                                0, line.cells().size())
                                        .anyMatch(column -> !cell(line, column).isBlank()
                                                && cell(line, column).equals(cell(lines.get(index), column)))))
                .max()
                .orElse(-1);
    }

    /** Passes over columns of counters, measurements and dates, which have digits in them and no few values. */
    private static int onlyColumnOfWords(Path file, List<CsvTable.Line> body, List<Integer> columns, String heading) {
        List<Integer> left = columns.size() == 1
                ? columns
                : columns.stream()
                        .filter(column -> body.stream()
                                .map(line -> Meaning.plain(cell(line, column)))
                                .allMatch(word -> word.matches("[01]|\\D*")))
                        .toList();
        if (left.size() != 1) {
            throw new BadInputException(
                    file,
                    columns.isEmpty()
                            ? "it has no column beside the records' names"
                            : "it is not clear which of its columns to read; head that one with the word " + heading);
        }
        return left.get(0);
    }

    public Optional<Row> of(Path record) {
        return Optional.ofNullable(rows.get(RecordNames.key(record)));
    }

    /** Returns a plain word as the table spells it. */
    public String text(String word) {
        return Objects.requireNonNull(words.get(word)).text;
    }

    /** Whether a record at hand has a plain word. A row of totals, or of other records, needs no meaning. */
    public boolean isUsed(String word) {
        return Objects.requireNonNull(words.get(word)).records > 0;
    }

    String listed(List<String> plain) {
        return plain.stream()
                        .limit(MOST_LISTED)
                        .map(word -> BadInputException.quoted(text(word)))
                        .collect(Collectors.joining(", "))
                + (plain.size() > MOST_LISTED ? " and " + (plain.size() - MOST_LISTED) + " more" : "");
    }

    /** Says how well the rows and the records match. */
    public String sentence() {
        return file.getFileName() + (column.isEmpty() ? "" : ", read by the column " + column + ",") + " names "
                + Decimal.counted(rows.size(), "record")
                + (withoutRecord + withoutRow == 0
                        ? ", and neither a row nor a record is left over."
                        : ". Rows without a record: " + Decimal.grouped(withoutRecord) + ". Records without a row: "
                                + Decimal.grouped(withoutRow) + ".");
    }
}
