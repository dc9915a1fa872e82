package org.beatbench.formats.text;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationText;
import org.beatbench.formats.binary.Spool;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.NumberTable;
import org.beatbench.formats.table.Stated;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.formats.text.serial.OtherLines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.filter.Ranks;
import org.jspecify.annotations.Nullable;

/** The numbers of a text file, as its lines are read. */
final class ParsedTable implements NumberTable {
    private final Path file;
    private final Spool values = new Spool();
    private final List<String> warnings = new ArrayList<>();
    private final OtherLines others = new OtherLines();
    private final Stated stated;
    private final ReadAs readAs;

    /** Maps a row to its line number, wherever that does not follow the previous row's. */
    private final NavigableMap<Long, Long> lines = new TreeMap<>();

    private final List<Column> columns;
    private @Nullable String firstOddLine;
    private long rowsBeforeOdd;
    private long rows;
    private long lastLine;

    ParsedTable(TextStart start, ReadAs readAs, List<Column> columns, List<String> linesAbove) {
        this(
                start,
                readAs,
                new TextPreamble(linesAbove).applied(columns),
                new TextPreamble(linesAbove).stated(start.device()));
    }

    ParsedTable(TextStart start, ReadAs readAs, List<Column> columns, Stated said) {
        file = start.file();
        this.readAs = readAs;
        this.columns = start.device().described(columns);
        stated = said.rateHz().isPresent()
                ? said
                : new Stated(AnnotationText.rateBeside(file, FileNames.nameOf(file)), said.unit(), said.comments());
    }

    ReadAs readAs() {
        return readAs;
    }

    void add(long line, double... row) {
        others.sampleCame();
        put(line, row);
    }

    private void put(long line, double[] row) {
        for (double value : row) {
            values.add(value);
        }
        // A file with blank lines all through would fill the map, so past a point its lines are only roughly known.
        if (rows == 0 || (line != lastLine + 1 && lines.size() < 100_000)) {
            lines.put(rows, line);
        }
        rows++;
        lastLine = line;
    }

    /** Notes a line that holds {@code text} and no samples. If it stands in the place of samples, a gap is added. */
    void addOther(long line, String text) {
        if (firstOddLine == null) {
            firstOddLine = notANumber(line, text);
            rowsBeforeOdd = rows;
        }
        double[] missing = new double[columns.size()];
        Arrays.fill(missing, Double.NaN);
        for (int left = others.missingSamples(text); left > 0; left--) {
            put(line, missing);
        }
    }

    static String notANumber(long line, String text) {
        return "line " + line + ": " + BadInputException.quoted(text) + " is not a number";
    }

    long linesPassedOver() {
        return others.count();
    }

    /**
     * Whether this row looks like a line that was cut within its last number: that has fewer digits than the one above
     * it, and lies much further from it than any recent value did from its own.
     */
    boolean isCutNumber(double[] row) {
        int last = columns.size() - 1;
        double[] recent = Arrays.stream(read(last, Math.max(0, rows - 100), rows))
                .filter(Double::isFinite)
                .toArray();
        if (recent.length < 8) {
            return false;
        }
        double before = recent[recent.length - 1];
        double step = Ranks.quantile(
                IntStream.range(1, recent.length).mapToDouble(at -> Math.abs(recent[at] - recent[at - 1])), 0.75);
        return row[last] == Math.rint(row[last])
                && 4 * Math.abs(row[last]) < Math.abs(before)
                && Math.abs(before - row[last]) > 4 * step
                && Math.abs(before) >= 10
                && Math.abs(before - recent[recent.length - 2]) < Math.abs(before) / 2;
    }

    void leaveOutCut(TextLines.Line line) {
        warn("line " + line.number() + ": the last line, "
                + BadInputException.quoted(line.text().strip()) + ", is cut short and is left out");
    }

    void warn(String warning) {
        warnings.add(file + ": " + warning);
    }

    private long lineOf(long row) {
        Map.Entry<Long, Long> known = requireNonNull(lines.floorEntry(row));
        return known.getValue() + row - known.getKey();
    }

    @Override
    public String placeOf(long row) {
        return "line " + lineOf(row);
    }

    @Override
    public Optional<String> firstOddLine() {
        return anyOddLine().filter(line -> rows > rowsBeforeOdd);
    }

    /** As {@link #firstOddLine}, but also if that line lies after the last row. */
    Optional<String> anyOddLine() {
        return Optional.ofNullable(firstOddLine);
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public long rows() {
        return rows;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Stated stated() {
        return stated;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(warnings.stream(), others.passedOver().stream().map(text -> file + ": " + text))
                .toList();
    }

    @Override
    public double[] read(int column, long from, long to) {
        double[] part = new double[Math.toIntExact(to - from)];
        for (int at = 0; at < part.length; at++) {
            part[at] = values.get((from + at) * columns.size() + column);
        }
        return part;
    }
}
