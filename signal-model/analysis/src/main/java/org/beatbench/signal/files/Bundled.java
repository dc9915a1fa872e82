package org.beatbench.signal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What an installed app brings beside its jars. A checkout has none of it, and makes it when it is first needed. */
public final class Bundled {
    private Bundled() {}

    public static Optional<Path> folder(String name) {
        String root = System.getProperty("beatbench.bundled");
        if (root == null) {
            return Optional.empty();
        }
        Path folder = Path.of(root, name);
        return Files.isDirectory(folder) ? Optional.of(folder) : Optional.empty();
    }
}
