package org.beatbench.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.NumberTable;
import org.beatbench.formats.table.Stated;
import org.beatbench.signal.BadInputException;

/** Reads a table that has many samples in one cell: a whole recording in each row, as from Withings, or a packet. */
final class PackedRows {
    private static final int FEWEST = 4;

    /** A cell of this many samples is a recording of its own. */
    private static final int RECORDING = 1000;

    private static final int SAMPLES_BETWEEN = 1500;
    private static final Pattern BETWEEN = Pattern.compile("[\\s,;]+");
    private static final Pattern RATE =
            Pattern.compile("(?i)(sampl\\w*?[ _]?)?(freq(uency)?|rate)([ _]?\\(?hz\\)?)?|fs");

    private final Cells cells;
    private final List<String> names;
    private final List<String> first;
    private final int place;
    private final long firstLine;

    private PackedRows(Cells cells, List<String> names, List<String> first, int place, long firstLine) {
        this.cells = cells;
        this.names = names;
        this.first = first;
        this.place = place;
        this.firstLine = firstLine;
    }

    /** Returns a reader if a row of names is followed by a row with a list of numbers in a cell; else empty. */
    static Optional<PackedRows> of(List<TextLines.Line> start) {
        List<TextLines.Line> lines = start.stream()
                .filter(line -> !TextLayout.isComment(line.text()))
                .limit(2)
                .toList();
        for (char separator : lines.size() < 2 ? new char[0] : "\t;,".toCharArray()) {
            Cells cells = new Cells(separator);
            List<String> names = cells.split(lines.get(0).text());
            List<String> row = cells.split(quoted(lines.get(1).text()));
            int place = IntStream.range(0, row.size())
                    .filter(at -> samples(row.get(at)).length >= FEWEST)
                    .findFirst()
                    .orElse(-1);
            if (place >= 0
                    && names.size() > 1
                    && row.size() <= names.size()
                    && names.stream().noneMatch(Cells::isNumber)) {
                return Optional.of(
                        new PackedRows(cells, names, row, place, lines.get(1).number()));
            }
        }
        return Optional.empty();
    }

    /**
     * Puts quotes in place of the brackets around a list. A list that was cut short is closed before its last number.
     */
    private static String quoted(String line) {
        String text = line.contains("\"[") ? line : line.replace('[', '"').replace(']', '"');
        return text.chars().filter(letter -> letter == '"').count() % 2 == 0
                ? text
                : text.replaceFirst(",?[^,\"]*$", "\"");
    }

    /** Returns the numbers in a cell; none if it holds anything else. */
    private static double[] samples(String cell) {
        String list = cell.replace('[', ' ').replace(']', ' ').strip();
        return BETWEEN.splitAsStream(list).allMatch(word -> Cells.isNumber(word) || Cells.isMissing(word))
                ? BETWEEN.splitAsStream(list).mapToDouble(Cells::number).toArray()
                : new double[0];
    }

    private int placeOf(Predicate<String> name) {
        return IntStream.range(0, names.size())
                .filter(at -> at != place && name.test(names.get(at)))
                .findFirst()
                .orElse(names.size());
    }

    NumberTable read(Path file) throws IOException {
        boolean recordings = samples(first.get(place)).length >= RECORDING;
        int time = recordings
                ? names.size()
                : placeOf(name -> Column.headed(name, "", false).isTime());
        int rate = placeOf(RATE.asMatchPredicate());
        // Withings' watches, which are worn on wrist 0 or 1, give microvolts.
        boolean watch = TextLayout.cell(first, placeOf("wearposition"::equals)).matches("[01]");
        List<Column> columns = new ArrayList<>();
        if (time < names.size()) {
            columns.add(Column.headed(
                    names.get(time), "", TextLayout.cell(first, time).contains(":")));
        }
        columns.add(watch ? new Column("I", "uV", false) : Column.headed(names.get(place), "", false));
        double hertz = Cells.number(TextLayout.cell(first, rate));
        OptionalDouble rateHz = hertz >= 1 && hertz <= 1e6 ? OptionalDouble.of(hertz) : OptionalDouble.empty();
        ParsedTable table = new ParsedTable(file, columns, new Stated(rateHz, Optional.empty(), List.of()));
        int count = 0;
        try (TextLines in = new TextLines(file)) {
            for (TextLines.Line line = in.next(); line != null; line = in.next()) {
                if (line.number() >= firstLine && !TextLayout.isComment(line.text())) {
                    for (int gap = 0; recordings && count > 0 && gap < SAMPLES_BETWEEN; gap++) {
                        table.add(line.number(), Double.NaN);
                    }
                    take(table, line, time, rate);
                    count++;
                }
            }
        }
        if (recordings && count > 1) {
            table.warn("holds " + count + " separate recordings, which follow each other here with a gap between them");
        }
        return table;
    }

    private void take(ParsedTable table, TextLines.Line line, int time, int rate) {
        List<String> row = cells.split(quoted(line.text()));
        double[] samples = samples(TextLayout.cell(row, place));
        if (samples.length == 0 || row.size() > names.size()) {
            if (line.ended()) {
                throw new BadInputException(
                        table.file(),
                        "line " + line.number() + ": " + BadInputException.quoted(names.get(place))
                                + " is no list of numbers");
            }
            table.leaveOutCut(line);
            return;
        }
        if (line.text().chars().filter(letter -> letter == '"').count() % 2 != 0) {
            table.warn("line " + line.number() + " is cut short within its samples");
        }
        if (!TextLayout.cell(row, rate).equals(TextLayout.cell(first, rate))) {
            throw new BadInputException(
                    table.file(),
                    "line " + line.number()
                            + " has another rate than the first recording; save it in a file of its own");
        }
        for (int at = 0; at < samples.length; at++) {
            if (time < names.size()) {
                table.add(line.number(), at == 0 ? Cells.number(TextLayout.cell(row, time)) : Double.NaN, samples[at]);
            } else {
                table.add(line.number(), samples[at]);
            }
        }
    }
}
