package org.beatbench.samples.physionet;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;

/**
 * A database's records, and the SHA-256 of each of its files by name.
 *
 * @param folder where on the server they lie
 */
record Listing(URI folder, List<String> records, Map<String, String> hashes) {
    /** Matches one part of a path that neither begins with a dot nor is a device name on Windows. */
    private static final String PART = "(?!(?i:con|prn|aux|nul|com\\d|lpt\\d)(?:[./]|$))\\w[\\w.-]{0,99}";

    private static final Pattern SAFE = Pattern.compile(PART + "(?:/" + PART + "){0,3}");
    /** PhysioNet keeps earlier editions under names such as 108.at_ and 100.hea-. */
    private static final Pattern BACKUP = Pattern.compile(".*([-_~]|\\.(bak|old|orig))");

    private static final Pattern SUM = Pattern.compile("(?m)^(\\p{XDigit}{64})[ \\t]+\\*?(?:\\./)?(.+?)[ \\t]*$");

    static Listing fetch(Mirror mirror, Database database, Progress waiting) {
        for (URI folder : mirror.folders(database)) {
            Optional<String> records = mirror.text(folder.resolve("RECORDS"), waiting);
            if (records.isPresent()) {
                Map<String, String> hashes = new TreeMap<>();
                SUM.matcher(mirror.text(folder.resolve("SHA256SUMS.txt"), waiting)
                                .orElse(""))
                        .results()
                        .forEach(line -> hashes.put(line.group(2), line.group(1).toLowerCase(Locale.ROOT)));
                if (hashes.isEmpty()) {
                    throw new BadInputException(
                            folder.resolve("SHA256SUMS.txt")
                                    + ": is missing or lists no files, so nothing could be checked; a login page may be in the way");
                }
                return new Listing(
                        folder,
                        records.get()
                                .lines()
                                .map(String::strip)
                                .filter(line -> !line.isEmpty())
                                .toList(),
                        hashes);
            }
        }
        throw new BadInputException(
                mirror.folders(database).get(0).resolve("RECORDS") + ": the server has no such file");
    }

    /** Tells whether a name can only mean a file inside the target folder, on any system. */
    static boolean isSafe(String name) {
        return SAFE.matcher(name).matches();
    }

    /**
     * Returns the records that {@code wanted} names, or all if it is empty. A name may also omit the record's folder,
     * or be that folder alone. An unknown name fails.
     */
    List<String> chosen(List<String> wanted) {
        BiPredicate<String, String> means = (name, record) ->
                ("/" + record + "/").toLowerCase(Locale.ROOT).contains("/" + name.toLowerCase(Locale.ROOT) + "/");
        wanted.stream()
                .filter(name -> records.stream().noneMatch(record -> means.test(name, record)))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(folder + ": there is no record " + BadInputException.quoted(name)
                            + "; the first are "
                            + records.stream().filter(Listing::isSafe).limit(4).collect(Collectors.joining(", ")));
                });
        return records.stream()
                .filter(record -> wanted.isEmpty() || wanted.stream().anyMatch(name -> means.test(name, record)))
                .distinct()
                .toList();
    }

    /** Returns a record's files. The header comes last, so that a record shows in its folder only once it is whole. */
    List<String> filesOf(String record) {
        return hashes.keySet().stream()
                .filter(name ->
                        name.startsWith(record + ".") && !BACKUP.matcher(name).matches())
                .sorted(Comparator.comparing(name -> name.endsWith(".hea")))
                .toList();
    }
}
