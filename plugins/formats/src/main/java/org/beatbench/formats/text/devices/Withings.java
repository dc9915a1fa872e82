package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.files.csv.Separator;

/** Withings' signal.csv, with a recording in each row. A watch, which is worn on wrist 0 or 1, gives lead I in µV. */
record Withings(boolean watch) implements Device {
    static Optional<Device> in(List<String> lines) {
        List<String> rows = lines.stream()
                .filter(line -> !TextLines.isComment(line))
                .limit(2)
                .toList();
        return rows.size() < 2 || !rows.get(0).contains("wearposition")
                ? Optional.empty()
                : Separator.first(separator -> {
                    int place = separator.split(rows.get(0)).indexOf("wearposition");
                    List<String> first = separator.split(Cells.listsQuoted(rows.get(1)));
                    return place < 0
                            ? Optional.empty()
                            : Optional.of(
                                    new Withings(Separator.cell(first, place).matches("[01]")));
                });
    }

    @Override
    public String title() {
        return "Withings";
    }

    @Override
    public List<Column> described(List<Column> columns) {
        return watch ? Column.lastAs(columns, List.of("I"), List.of("uV")) : columns;
    }
}
