package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import org.beatbench.formats.table.Column;
import org.beatbench.signal.files.csv.Separator;

/** LabChart's text, which gives the channels' titles and units in rows of their own. */
record LabChart(List<String> titles, List<String> units) implements Device {
    static Optional<Device> in(List<String> lines) {
        List<String> titles = row(lines, "ChannelTitle");
        return titles.isEmpty()
                ? Optional.empty()
                : Optional.of(new LabChart(
                        titles,
                        row(lines, "UnitName").stream()
                                .map(unit -> unit.replace("*", ""))
                                .toList()));
    }

    private static List<String> row(List<String> lines, String key) {
        return lines.stream()
                .filter(line -> line.startsWith(key + "=\t"))
                .findFirst()
                .map(line -> Separator.TAB.split(line.substring(key.length() + 2)))
                .orElse(List.of());
    }

    @Override
    public String title() {
        return "LabChart";
    }

    @Override
    public List<Column> described(List<Column> columns) {
        return Column.lastAs(columns, titles, units);
    }
}
