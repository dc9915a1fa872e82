package org.beatbench.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells {@code beatbench.cmd} whether to build, since a batch file cannot compare the times of files. */
public final class Staleness {
    private static final Pattern SOURCE = Pattern.compile("(.*/)?(pom\\.xml|src/main/.*|firmware/.*)");
    private static final Set<String> SKIPPED = Set.of("target", "build", ".git");

    private Staleness() {}

    /** Takes the checkout and the file that marks its last build, and ends with 0 if that build is up to date. */
    public static void main(String[] arguments) throws IOException {
        System.exit(isStale(Path.of(arguments[0]), "", Files.getLastModifiedTime(Path.of(arguments[1]))) ? 1 : 0);
    }

    /**
     * Looks at a folder, whose path in the checkout is {@code place}. Folders count too, so that a deletion is noticed.
     */
    static boolean isStale(Path folder, String place, FileTime built) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                if (!SKIPPED.contains(name)
                        && ((SOURCE.matcher(place + name).matches()
                                        && Files.getLastModifiedTime(entry).compareTo(built) > 0)
                                || (Files.isDirectory(entry) && isStale(entry, place + name + "/", built)))) {
                    return true;
                }
            }
            return false;
        }
    }
}
