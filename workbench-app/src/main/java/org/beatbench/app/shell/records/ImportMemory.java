package org.beatbench.app.shell.records;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.FileNames;

/**
 * Remembers what the user said about each of the latest imports, and offers it again for a file that lies in the same
 * folder, begins alike and reads alike without help. A capture from elsewhere may well have another rate.
 */
record ImportMemory(Preferences preferences) {
    private static final String KEY = "imports";
    private static final int KEPT = 50;

    /** The settings that were given for the file of this name. */
    record Earlier(String name, Map<ReadAs.Part, String> typed) {}

    /**
     * Returns a file's kind: its folder, its ending, its first line without the numbers, and what the reader makes of it
     * {@code unaided}. It quotes none of them.
     */
    static String kindOf(Path file, String outline, String unaided) {
        String form = outline.lines().findFirst().orElse("").replaceAll("-?\\d+(\\.\\d+)?", "#") + unaided;
        return UUID.nameUUIDFromBytes(
                        (file.toAbsolutePath().normalize().resolveSibling(FileNames.endingOf(file)) + form)
                                .getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    Optional<Earlier> recall(String kind) {
        int parts = ReadAs.Part.values().length;
        return preferences.list(KEY).stream()
                .map(line -> List.of(line.split("\t", parts + 2)))
                .filter(cells -> cells.size() == parts + 2 && cells.get(0).equals(kind))
                .map(cells -> new Earlier(
                        cells.get(parts + 1),
                        Arrays.stream(ReadAs.Part.values())
                                .collect(Collectors.toMap(part -> part, part -> cells.get(1 + part.ordinal())))))
                .findFirst();
    }

    /** Keeps the settings that were given for a file. If there were none, its kind is forgotten. */
    void keep(String kind, Path file, ReadAs given) {
        Map<ReadAs.Part, ReadAs.Setting<String>> settings = given.settings();
        String line = kind
                + Arrays.stream(ReadAs.Part.values())
                        .map(part -> Optional.ofNullable(settings.get(part))
                                .map(ReadAs.Setting::value)
                                .orElse(""))
                        .collect(Collectors.joining("\t", "\t", "\t"))
                + file.getFileName();
        preferences.put(
                KEY,
                Stream.concat(
                                settings.isEmpty() ? Stream.empty() : Stream.of(line),
                                preferences.list(KEY).stream().filter(other -> !other.startsWith(kind)))
                        .limit(KEPT)
                        .toList());
    }
}
