package org.beatbench.signal.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a file beside another, whatever a copy between systems has done to the case or the accents of its name. */
public final class Siblings {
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
        return names(beside)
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

    private static String loosely(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
