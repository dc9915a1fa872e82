package org.beatbench.signal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.csv.CsvText;
import org.beatbench.signal.record.Lead;

/**
 * How a text file is laid out, as its first lines show it.
 *
 * @param firstLine the number of the first line of data
 * @param columns those that hold numbers
 * @param headings the rows of names and units, which may come again further down
 * @param preamble the lines above those
 * @param ignored the names of the columns of text
 */
record TextLayout(
        Cells cells,
        int width,
        long firstLine,
        List<Column> columns,
        List<List<String>> headings,
        List<String> preamble,
        List<String> ignored) {
    private static final int SEEN_LINES = 400;
    private static final int MAX_COLUMNS = 513;
    private static final Pattern UNIT =
            Pattern.compile("(?i)(.*?)\\s*(?:[(\\[]([^()\\[\\]]{1,16})[)\\]]|[_/ ]([munµμ]?V|[munµμ]?s|sec|seconds))");

    private static final Pattern SHEET_ERROR = Pattern.compile("#N/A|#[A-Z/0]+[!?]");

    /** The name and the unit are empty where the file gives none. */
    record Column(int index, String name, String unit, boolean clock) {}

    static boolean isComment(String line) {
        String text = line.stripLeading();
        return (text.startsWith("#") && !SHEET_ERROR.matcher(text).lookingAt())
                || text.startsWith("%")
                || text.startsWith("//");
    }

    static TextLayout of(Path file) throws IOException {
        List<TextLines.Line> lines = new ArrayList<>();
        try (TextLines in = new TextLines(file)) {
            for (long size = 0; lines.size() < SEEN_LINES && size < 1 << 22; ) {
                TextLines.Line line = in.next();
                if (line == null) {
                    break;
                }
                lines.add(line);
                size += line.text().length();
            }
        }
        if (lines.isEmpty() || lines.get(0).text().stripLeading().startsWith("<")) {
            throw new BadInputException(
                    file, lines.isEmpty() ? "the file is empty" : "is a web page or XML, not a table of numbers");
        }
        List<String> texts = lines.stream()
                .map(TextLines.Line::text)
                .filter(text -> !isComment(text) && text.chars().anyMatch(Character::isDigit))
                .toList();
        List<String> body = texts.subList(texts.size() / 2, texts.size());
        return of(file, lines, body, new Cells(separator(lines, body)));
    }

    private static char separator(List<TextLines.Line> lines, List<String> body) {
        for (char mark : "\t;|,".toCharArray()) {
            boolean most = 2
                            * body.stream()
                                    .filter(line ->
                                            line.replaceAll("\"[^\"]*\"", "").indexOf(mark) >= 0)
                                    .count()
                    > body.size();
            if (most && (mark != ',' || !hasDecimalCommas(lines, body)) && (mark != '\t' || !isPadded(body))) {
                return mark;
            }
        }
        return 2
                                * body.stream()
                                        .filter(line ->
                                                line.strip().matches(".*\\s.*") && !Cells.isNumber(line.strip()))
                                        .count()
                        > body.size()
                ? ' '
                : '\n';
    }

    /** As by rdsamp, whose tabs come with spaces and never stand for an empty cell. */
    private static boolean isPadded(List<String> body) {
        return body.stream().allMatch(line -> line.contains(" \t") || line.contains("\t ") || line.startsWith("\t"));
    }

    /** 0,145 may be one number or two. The names above it tell; else zeros after the comma do, or a single digit before it. */
    private static boolean hasDecimalCommas(List<TextLines.Line> lines, List<String> body) {
        List<String> words = body.stream()
                .flatMap(line -> new Cells(' ').split(line).stream())
                .filter(word -> word.contains(","))
                .toList();
        if (10L
                        * words.stream()
                                .filter(word -> !word.matches("-?\\d+,\\d+([eE][-+]?\\d+)?"))
                                .count()
                > words.size()) {
            return false;
        }
        if (words.size() > body.size()
                || body.stream().allMatch(line -> line.strip().contains(" "))) {
            return true;
        }
        Optional<String> names = lines.stream()
                .map(TextLines.Line::text)
                .takeWhile(text -> !text.strip().matches("[-\\d,]+"))
                .filter(text -> !isComment(text))
                .reduce((one, next) -> next);
        return words.stream().anyMatch(word -> word.matches("-0,.*|.*,0\\d+"))
                || (names.filter(text -> text.contains(",")).isEmpty()
                        && (names.isPresent() || words.stream().allMatch(word -> word.matches("-?\\d,.*"))));
    }

    private static TextLayout of(Path file, List<TextLines.Line> lines, List<String> body, Cells cells) {
        List<List<String>> sample = body.stream()
                .map(cells::split)
                .filter(row -> row.stream().anyMatch(Cells::isNumber))
                .toList();
        int first = IntStream.range(0, lines.size())
                .filter(line -> !isComment(lines.get(line).text())
                        && (isData(cells.split(lines.get(line).text()), sample)
                                || isSpoiltFirstRow(lines, line, cells, sample)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(file, "holds no rows of numbers"));
        List<String> above = new ArrayList<>(lines.subList(0, first).stream()
                .map(TextLines.Line::text)
                .filter(text -> !cells.split(text).isEmpty())
                .toList());
        int filled = Math.max(
                cells.split(lines.get(first).text()).size(),
                sample.stream().map(List::size).sorted().toList().get(sample.size() / 2));
        List<List<String>> headings = headings(above, cells, filled);
        int width = Math.max(filled, headings.isEmpty() ? 0 : headings.get(0).size());
        if (width > MAX_COLUMNS && first < lines.size() - 1) {
            throw new BadInputException(
                    file, width + " columns are over the limit of 512 signals; each signal must be a column");
        }
        List<Column> columns = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            Column column = column(index, headings, cell(sample.get(0), index).contains(":"));
            int at = index;
            List<String> given = sample.stream()
                    .map(row -> cell(row, at))
                    .filter(cell -> !Cells.isMissing(cell))
                    .toList();
            if (2 * given.stream().filter(Cells::isNumber).count() < given.size()) {
                ignored.add(column.name.isEmpty() ? "number " + (index + 1) : column.name);
            } else if (!given.isEmpty() || !column.name.isEmpty() || index > 0) {
                columns.add(column);
            }
        }
        return new TextLayout(cells, width, lines.get(first).number(), columns, headings, above, ignored);
    }

    /** It has a number where the rows further down have their first, and no words where most of them have numbers, or at least as many numbers. */
    private static boolean isData(List<String> row, List<List<String>> sample) {
        if (sample.isEmpty()) {
            return false;
        }
        List<String> usual = sample.get(sample.size() / 2);
        List<String> numeric = IntStream.range(0, usual.size())
                .filter(index -> Cells.isNumber(usual.get(index)))
                .mapToObj(index -> cell(row, index))
                .toList();
        long words = numeric.stream()
                .filter(cell -> !Cells.isNumber(cell) && !Cells.isMissing(cell))
                .count();
        long numbers = numeric.stream().filter(Cells::isNumber).count();
        boolean counted =
                row.size() > 1 && row.get(0).isEmpty() && row.get(1).equals("0") && Cells.isNumber(usual.get(0));
        return !row.isEmpty()
                && !counted
                && (words == 0
                        ? row.stream().anyMatch(cell -> Cells.isNumber(cell) || Cells.isMissing(cell))
                                && (numbers > 0 || row.stream().allMatch(Cells::isMissing))
                        : numbers > words || (numbers == words && Cells.isNumber(numeric.get(0))));
    }

    /** Part numbers and part words, between the names and the data. It must be refused as data rather than pass for names. */
    private static boolean isSpoiltFirstRow(
            List<TextLines.Line> lines, int index, Cells cells, List<List<String>> sample) {
        if (index == 0
                || index + 1 == lines.size()
                || TextPreamble.isSetting(lines.get(index).text())) {
            return false;
        }
        List<String> names = cells.split(lines.get(index - 1).text());
        List<String> row = cells.split(lines.get(index).text());
        return names.size() == row.size()
                && names.stream().noneMatch(Cells::isNumber)
                && row.stream().anyMatch(Cells::isNumber)
                && isData(cells.split(lines.get(index + 1).text()), sample);
    }

    /** Takes the row of names, and any row of units under it, off the end of the lines above the data. */
    private static List<List<String>> headings(List<String> above, Cells cells, int width) {
        Function<String, List<String>> split = line -> cells
                .split(line.replaceFirst("^\\s*(#|%|//)", "")
                        .replaceAll(
                                cells.separator() == ' ' ? "(?<=[^\\s)\\]]) (?=[(\\[#])|(?<=Elapsed) " : "(?!)",
                                "\u00A0"))
                .stream()
                .map(cell -> cell.replace('\u00A0', ' '))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        while (!above.isEmpty() && rows.size() < 2) {
            String line = above.get(above.size() - 1);
            List<String> row = split.apply(line);
            boolean fits = (isComment(line) || cells.separator() == ' ')
                    ? row.size() == width
                    : row.size() >= width || !rows.isEmpty() || isUnits(row);
            if (!fits || TextPreamble.isSetting(line) || (!rows.isEmpty() && !isUnits(rows.get(0)))) {
                break;
            }
            rows.add(0, row);
            above.remove(above.size() - 1);
        }
        return rows;
    }

    private static boolean isUnits(List<String> row) {
        return row.stream()
                        .map(TextLayout::bare)
                        .anyMatch(cell -> Lead.millivoltsIn(cell).isPresent()
                                ? cell.length() > 1 || row.size() > 1
                                : cell.matches("(?i)m?s|sec|seconds|hh:mm:ss.*"))
                && row.stream().noneMatch(cell -> cell.matches("(?i)V\\d|I{1,3}|MLII|time|ecg|sample"));
    }

    private static String bare(String unit) {
        return unit.replaceAll("^[(\\[]|[)\\]]$", "");
    }

    private static Column column(int index, List<List<String>> headings, boolean clock) {
        boolean unitsOnly = headings.size() == 1 && isUnits(headings.get(0));
        String name = headings.isEmpty() || unitsOnly ? "" : CsvText.unguarded(cell(headings.get(0), index));
        String unit = headings.size() == 2 || unitsOnly ? bare(cell(headings.get(headings.size() - 1), index)) : "";
        Matcher named = UNIT.matcher(name.length() > 200 ? "" : Normalizer.normalize(name, Normalizer.Form.NFKC));
        return named.matches()
                ? new Column(index, named.group(1), Objects.toString(named.group(2), named.group(3)), clock)
                : new Column(index, name, unit, clock);
    }

    static String cell(List<String> row, int index) {
        return index < row.size() ? row.get(index) : "";
    }
}
