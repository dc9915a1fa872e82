package org.beatbench.signal.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;

/** Finds a file beside another, whatever a copy between systems has done to the case or the accents of its name. */
public final class Siblings {
    private static final int MOST_FOLDERS = 8;

    /**
     * Some file systems keep times to two seconds, so a folder that changed since then could change again unnoticed.
     */
    private static final long SETTLING_MILLIS = 2500;

    /** The listings of large folders, without which opening each of their records would list all the others. */
    private static final Map<Path, Listing> LISTINGS = new ConcurrentHashMap<>();

    private static final int LARGE = 500;

    /** A folder's names, each under its loose form, in the order of those. */
    private record Listing(long modified, List<Map.Entry<String, String>> names) {}

    private Siblings() {}

    public static Optional<Path> find(Path beside, String name) {
        try {
            Path exact = beside.resolveSibling(name);
            if (Files.exists(exact) && !Files.isDirectory(exact)) {
                return Optional.of(exact);
            }
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
        String wanted = loosely(name);
        return startingWith(beside, name)
                .filter(other -> loosely(other).equals(wanted))
                .sorted()
                .map(beside::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Returns the names of all entries in the folder that holds this path; none if it cannot be listed. */
    public static Stream<String> names(Path beside) {
        Path folder = beside.toAbsolutePath().getParent();
        String[] names = folder == null ? null : folder.toFile().list();
        return names == null ? Stream.empty() : Arrays.stream(names);
    }

    /** Returns those of the {@link #names} that begin with a text, whatever its case or the form of its accents. */
    public static Stream<String> startingWith(Path beside, String start) {
        Path folder = Objects.requireNonNullElse(beside.toAbsolutePath().getParent(), beside);
        long modified = folder.toFile().lastModified();
        Listing listing = LISTINGS.get(folder);
        if (listing == null || listing.modified != modified) {
            boolean settled = Math.abs(System.currentTimeMillis() - modified) > SETTLING_MILLIS;
            listing = new Listing(
                    modified,
                    names(beside)
                            .map(name -> Map.entry(loosely(name), name))
                            .sorted(Map.Entry.comparingByKey())
                            .toList());
            if (settled && listing.names.size() > LARGE) {
                if (LISTINGS.size() >= MOST_FOLDERS) {
                    LISTINGS.clear();
                }
                LISTINGS.put(folder, listing);
            }
        }
        String wanted = loosely(start);
        List<Map.Entry<String, String>> names = listing.names;
        return names
                .subList(
                        Sorted.firstWhere(
                                names.size(), index -> names.get(index).getKey().compareTo(wanted) >= 0),
                        names.size())
                .stream()
                .takeWhile(name -> name.getKey().startsWith(wanted))
                .map(Map.Entry::getValue);
    }

    private static String loosely(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
