package org.beatbench.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.Stated;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.Separator;

/** Reads a table that has many samples in one cell: a whole recording in each row, or a packet. */
final class PackedRows {
    private static final int FEWEST = 4;

    /** A cell of this many samples is a recording of its own. */
    private static final int RECORDING = 1000;

    private static final int SAMPLES_BETWEEN = 1500;
    private static final Pattern BETWEEN = Pattern.compile("[\\s,;]+");
    private static final Pattern RATE =
            Pattern.compile("(?i)(sampl\\w*?[ _]?)?(freq(uency)?|rate)([ _]?\\(?hz\\)?)?|fs");

    private final Separator separator;
    private final List<String> names;
    private final List<String> first;
    private final int place;
    private final long firstLine;

    private PackedRows(Separator separator, List<String> names, List<String> first, int place, long firstLine) {
        this.separator = separator;
        this.names = names;
        this.first = first;
        this.place = place;
        this.firstLine = firstLine;
    }

    /** Returns a reader if a row of names is followed by a row with a list of numbers in a cell; else empty. */
    static Optional<PackedRows> of(TextStart start) {
        List<TextLines.Line> lines = start.lines().stream()
                .skip(Math.max(0, start.dataFrom() - 1))
                .filter(line -> !TextLines.isComment(line.text()))
                .limit(2)
                .toList();
        Set<Separator> possible = start.given()
                .separator()
                .map(given -> Set.of(given.value()))
                .orElse(Set.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA));
        return Separator.first(separator -> lines.size() == 2 && possible.contains(separator)
                ? of(separator, lines.get(0), lines.get(1))
                : Optional.empty());
    }

    private static Optional<PackedRows> of(Separator separator, TextLines.Line heading, TextLines.Line first) {
        List<String> names = separator.split(heading.text());
        List<String> row = separator.split(Cells.listsQuoted(first.text()));
        return names.size() < 2 || row.size() > names.size() || names.stream().anyMatch(Cells::isNumber)
                ? Optional.empty()
                : IntStream.range(0, row.size())
                        .filter(at -> samples(row.get(at)).length >= FEWEST)
                        .mapToObj(place -> new PackedRows(separator, names, row, place, first.number()))
                        .findFirst();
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

    ParsedTable read(TextStart start) throws IOException {
        boolean recordings = samples(first.get(place)).length >= RECORDING;
        int time = recordings
                ? names.size()
                : placeOf(name -> Column.headed(name, "", false).isTime());
        int rate = placeOf(RATE.asMatchPredicate());

        List<Column> columns = new ArrayList<>();
        if (time < names.size()) {
            columns.add(Column.headed(
                    names.get(time), "", Separator.cell(first, time).contains(":")));
        }
        columns.add(Column.headed(names.get(place), "", false));
        double hertz = Cells.number(Separator.cell(first, rate));
        OptionalDouble rateHz = hertz >= 1 && hertz <= 1e6 ? OptionalDouble.of(hertz) : OptionalDouble.empty();
        ParsedTable table = new ParsedTable(
                start,
                start.readAs("lists of samples", Optional.of(separator), firstLine),
                columns,
                new Stated(rateHz, Optional.empty(), List.of()));
        int count = 0;
        try (TextLines in = new TextLines(start.file())) {
            for (TextLines.Line line = in.next(); line != null; line = in.next()) {
                if (line.number() >= firstLine && !TextLines.isComment(line.text())) {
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
        List<String> row = separator.split(Cells.listsQuoted(line.text()));
        double[] samples = samples(Separator.cell(row, place));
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
        if (!Separator.cell(row, rate).equals(Separator.cell(first, rate))) {
            throw new BadInputException(
                    table.file(),
                    "line " + line.number()
                            + " has another rate than the first recording; save it in a file of its own");
        }
        for (int at = 0; at < samples.length; at++) {
            if (time < names.size()) {
                table.add(line.number(), at == 0 ? Cells.number(Separator.cell(row, time)) : Double.NaN, samples[at]);
            } else {
                table.add(line.number(), samples[at]);
            }
        }
    }
}
