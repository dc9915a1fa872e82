package org.beatbench.signal.strips;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.csv.CsvText;

/** Finds the records that a table names, with or without their folders, endings and leading zeros. */
final class RecordNames {
    private final Map<String, List<Path>> byName;

    RecordNames(List<Path> records) {
        byName = records.stream()
                .map(RecordNames::key)
                .collect(Collectors.groupingBy(path -> loosely(FileNames.nameOf(path))));
    }

    static Path key(Path record) {
        return record.toAbsolutePath().normalize();
    }

    /** A spreadsheet takes 04043 for a number, and saves 4043. */
    private static String loosely(String name) {
        return Meaning.plain(name).replaceFirst("^0+(?=\\d+$)", "");
    }

    /** Returns the records that a cell may mean. Its folders tell records of one name apart. */
    List<Path> find(String cell) {
        List<String> parts = List.of(CsvText.unguarded(cell.strip()).split("[/\\\\]", -1));
        String file = parts.get(parts.size() - 1);
        List<Path> found = byName.getOrDefault(
                loosely(file), byName.getOrDefault(loosely(file.replaceFirst("\\.\\w+$", "")), List.of()));
        for (int up = 1; up < parts.size() && found.size() > 1; up++) {
            int depth = up;
            found = found.stream()
                    .filter(path -> path.getNameCount() > depth
                            && path.getName(path.getNameCount() - 1 - depth)
                                    .toString()
                                    .equalsIgnoreCase(parts.get(parts.size() - 1 - depth)))
                    .toList();
        }
        return found;
    }
}
