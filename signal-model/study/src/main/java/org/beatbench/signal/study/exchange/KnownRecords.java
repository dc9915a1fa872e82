package org.beatbench.signal.study.exchange;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.record.file.RecordIdentity;

/** The records that an import may refer to, each opened when it is first named. */
final class KnownRecords {
    /** A record as a study knows it. If its file was not given, the length is 0 and there is no reference. */
    record Known(RecordIdentity identity, long length, Reference reference) {
        String name() {
            return identity.name();
        }
    }

    private final RecordOpener files;
    private final Map<String, List<Path>> byName;
    private final Map<Path, Known> opened = new HashMap<>();

    KnownRecords(RecordOpener files, List<Path> paths) {
        this.files = files;
        byName = paths.stream().collect(Collectors.groupingBy(path -> loosely(FileNames.nameOf(path))));
    }

    /**
     * Finds the record that a row names. The row's key, if it has one, says which is meant, even if its file was not
     * given.
     */
    Known find(RecordIdentity stated) {
        String name = stated.name();
        List<Known> candidates = pathsNamed(name).stream()
                .map(path -> opened.computeIfAbsent(path, this::open))
                .toList();
        if (!stated.key().isEmpty()) {
            if (!stated.key().matches("[0-9a-f]{64}")) {
                throw new IllegalArgumentException(
                        "the record_key is damaged; empty the cell to go by the record's name");
            }
            if (candidates.isEmpty()) {
                return new Known(stated, 0, Reference.NONE);
            }
            Known known = candidates.stream()
                    .filter(candidate -> candidate.identity.matches(stated))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("the row is about another record " + name
                            + " than the one at hand; empty its record_key to apply it all the same"));
            return known.identity.key().equals(stated.key()) ? known : new Known(stated, known.length, known.reference);
        }
        if (candidates.isEmpty()
                || !candidates.stream().allMatch(known -> known.identity.matches(candidates.get(0).identity))) {
            throw new IllegalArgumentException(
                    (candidates.isEmpty() ? "there is no record '" : "there are several records '") + name
                            + "' among those given");
        }
        return candidates.get(0);
    }

    private List<Path> pathsNamed(String name) {
        List<Path> alike = byName.getOrDefault(loosely(name), List.of());
        List<Path> exact = alike.stream()
                .filter(path -> FileNames.nameOf(path).equals(name))
                .toList();
        return exact.isEmpty() ? alike : exact;
    }

    /** Normalises a name for comparison. A spreadsheet takes 04043 for a number, and saves 4043. */
    private static String loosely(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^0*(\\d+)([.,]0+)?$", "$1");
    }

    private Known open(Path path) {
        EcgRecord record = files.open(path);
        Reference reference;
        try {
            reference = Reference.of(record);
        } catch (BadInputException damaged) {
            reference = Reference.NONE;
        }
        return new Known(RecordIdentity.of(record), record.length(), reference);
    }
}
