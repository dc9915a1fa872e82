package org.beatbench.signal.study.exchange;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.CsvTable;

/** The rows of a file of decisions under the export's column names, and a warning of any column that is not read. */
record DecisionColumns(List<CsvTable.Row> rows, List<String> warnings) {
    private static final Map<String, String> OTHER_NAMES =
            Map.of("notes", "note", "comment", "note", "comments", "note", "tag", "tags", "reviewer_name", "reviewer");

    static DecisionColumns read(Path file) {
        List<CsvTable.Row> rows = CsvTable.read(file, List.of("record", "sample", "verdict"));
        Set<String> filled = rows.stream()
                .flatMap(row -> row.cells().entrySet().stream())
                .filter(cell -> !cell.getValue().isBlank())
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));

        if (filled.contains("answered")
                && rows.stream().noneMatch(row -> row.cells().containsKey("label"))) {
            throw new BadInputException(
                    file,
                    "its rows hold answers, but no column is named label, so they would be erased; give the column that name again. Nothing was imported.");
        }

        Map<String, String> columns = new HashMap<>();
        filled.stream().filter(ReviewCsv.COLUMNS::contains).forEach(name -> columns.put(name, name));
        filled.stream()
                .filter(OTHER_NAMES::containsKey)
                .forEach(name -> columns.putIfAbsent(OTHER_NAMES.get(name), name));
        filled.removeAll(columns.values());

        return new DecisionColumns(
                rows.stream()
                        .map(row -> new CsvTable.Row(
                                row.line(),
                                columns.entrySet().stream()
                                        .collect(Collectors.toMap(
                                                Map.Entry::getKey, column -> row.cell(column.getValue()))),
                                row.overlong()))
                        .toList(),
                filled.isEmpty()
                        ? List.of()
                        : List.of(file + ": nothing is taken from "
                                + (filled.size() == 1 ? "the column " : "the columns ")
                                + filled.stream().map(BadInputException::quoted).collect(Collectors.joining(", "))
                                + "; answers are read from label, and text from note, tags and reviewer"));
    }
}
