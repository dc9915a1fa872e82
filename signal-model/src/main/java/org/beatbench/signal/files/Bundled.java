package org.beatbench.signal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What an installed app brings beside its jars. A checkout has none of it, and makes it when it is first needed. */
public final class Bundled {
    private Bundled() {}

    public static Optional<Path> folder(String name) {
        return Optional.ofNullable(System.getProperty("beatbench.bundled"))
                .map(root -> Path.of(root, name))
                .filter(Files::isDirectory);
    }
}
