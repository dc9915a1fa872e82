package org.beatbench.signal.study.exchange;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.CsvTable;

/**
 * The rows of a file of decisions under the export's column names.
 *
 * @param absent the export's columns that the file lacks
 * @param warnings names any column that holds text and is not read
 */
record DecisionColumns(List<CsvTable.Row> rows, Set<String> absent, List<String> warnings) {
    private static final Map<String, String> OTHER_NAMES =
            Map.of("notes", "note", "comment", "note", "comments", "note", "tag", "tags", "reviewer_name", "reviewer");

    static DecisionColumns read(Path file) {
        List<CsvTable.Row> rows = CsvTable.read(file, List.of("record", "sample", "verdict"));
        Set<String> filled = rows.stream()
                .flatMap(row -> row.cells().entrySet().stream())
                .filter(cell -> !cell.getValue().isBlank())
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));

        Set<String> absent = new HashSet<>(ReviewCsv.COLUMNS);
        rows.forEach(row -> row.cells().keySet().forEach(name -> absent.remove(OTHER_NAMES.getOrDefault(name, name))));
        if (filled.contains("answered") && absent.contains("label")) {
            throw new BadInputException(
                    file,
                    "its rows hold answers, but no column is named label, so they cannot be read; give the column that name again. Nothing was imported.");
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
                absent,
                filled.isEmpty()
                        ? List.of()
                        : List.of(file + ": nothing is taken from "
                                + (filled.size() == 1 ? "the column " : "the columns ")
                                + filled.stream().map(BadInputException::quoted).collect(Collectors.joining(", "))
                                + "; answers are read from label, and text from note, tags and reviewer"));
    }
}
