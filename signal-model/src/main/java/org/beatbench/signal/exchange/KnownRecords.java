package org.beatbench.signal.exchange;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordFiles;

/** The records that an import may refer to, each opened when it is first named. */
final class KnownRecords {
    /** A record as a study knows it. The length is 0 where it is unknown. */
    record Known(String name, String key, long length) {}

    private final RecordFiles files;
    private final List<Path> paths;
    private final Map<Path, Known> opened = new HashMap<>();
    private final Map<String, List<Path>> named = new HashMap<>();

    KnownRecords(RecordFiles files, List<Path> paths) {
        this.files = files;
        this.paths = paths;
    }

    /** A row's key, if it has one, says which record is meant, even one that is not at hand. */
    Known find(String name, String key) {
        List<Known> candidates = named.computeIfAbsent(name, this::pathsNamed).stream()
                .map(path -> opened.computeIfAbsent(path, this::open))
                .distinct()
                .toList();
        if (!key.isEmpty()) {
            if (!key.matches("[0-9a-f]{64}")) {
                throw new IllegalArgumentException(
                        "the record_key is damaged; empty the cell to go by the record's name");
            }
            return candidates.isEmpty()
                    ? new Known(name, key, 0)
                    : candidates.stream()
                            .filter(known -> known.key.equals(key))
                            .findFirst()
                            .orElseThrow(() -> new IllegalArgumentException("the row is about another record " + name
                                    + " than the one at hand; empty its record_key to apply it all the same"));
        }
        if (candidates.size() != 1) {
            throw new IllegalArgumentException(
                    (candidates.isEmpty() ? "there is no record '" : "there are several records '") + name
                            + "' among those given");
        }
        return candidates.get(0);
    }

    private List<Path> pathsNamed(String name) {
        List<Path> exact = paths.stream()
                .filter(path -> RecordFiles.nameOf(path).equals(name))
                .toList();
        return exact.isEmpty()
                ? paths.stream()
                        .filter(path -> loosely(RecordFiles.nameOf(path)).equals(loosely(name)))
                        .toList()
                : exact;
    }

    /** A spreadsheet takes 04043 for a number, and saves 4043. */
    private static String loosely(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^0*(\\d+)([.,]0+)?$", "$1");
    }

    private Known open(Path path) {
        EcgRecord record = files.open(path);
        return new Known(record.name(), ContentKey.of(record), record.length());
    }
}
