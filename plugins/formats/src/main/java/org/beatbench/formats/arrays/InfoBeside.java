package org.beatbench.formats.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.Stated;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.files.Siblings;

/** The .info file in which PhysioNet's wfdb2mat gives the rate, names and calibration of the .mat file beside it. */
final class InfoBeside {
    private static final Pattern RATE = Pattern.compile("Sampling frequency: (\\d{1,6}(?:\\.\\d+)?) Hz");
    private static final Pattern SIGNAL =
            Pattern.compile("(?m)^\\d+\\t(.*)\\t(\\d{1,9}(?:\\.\\d+)?)\\t(-?\\d{1,9})\\t(\\S+)\\s*$");

    private InfoBeside() {}

    /** Returns the table with the .info file's rate and columns; unchanged unless that describes each column. */
    static ArrayTable applied(ArrayTable table) {
        String text = Siblings.find(table.file(), FileNames.nameOf(table.file()) + ".info")
                .map(info -> SavedText.decode(WholeFile.read(info, "a header", 4)))
                .orElse("");
        Matcher rate = RATE.matcher(text);
        List<Column> columns = SIGNAL.matcher(text)
                .results()
                .filter(line -> Double.parseDouble(line.group(2)) > 0)
                .map(line -> new Column(
                        line.group(1),
                        line.group(4),
                        false,
                        Double.parseDouble(line.group(2)),
                        Double.parseDouble(line.group(3))))
                .toList();
        if (!rate.find()
                || Double.parseDouble(rate.group(1)) == 0
                || columns.size() != table.columns().size()) {
            return table;
        }
        return new ArrayTable(
                table.file(),
                columns,
                table.series().stream().<StoredNumbers>map(WithGaps::new).toList(),
                table.rows(),
                new Stated(OptionalDouble.of(Double.parseDouble(rate.group(1))), Optional.empty(), List.of()),
                table.warnings());
    }

    /** Turns the lowest 16-bit number, with which WFDB marks a missing sample, into NaN. */
    private record WithGaps(StoredNumbers stored) implements StoredNumbers {
        @Override
        public long length() {
            return stored.length();
        }

        @Override
        public double[] read(long from, long to) {
            return Arrays.stream(stored.read(from, to))
                    .map(value -> value == Short.MIN_VALUE ? Double.NaN : value)
                    .toArray();
        }
    }
}
