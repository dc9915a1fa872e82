package org.beatbench.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.Os;

/** Finds out, before JavaFX would fail obscurely, whether this machine can show a window. */
final class DisplayCheck {
    private static final List<String> LIBRARY_FOLDERS = List.of(
            "/usr/lib", "/usr/lib64", "/usr/local/lib", "/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu");

    private DisplayCheck() {}

    /** What is missing, if anything. */
    static Optional<String> missing() {
        // Only JavaFX's GTK port, used on Linux, needs DISPLAY and the GTK library.
        if (!Os.LINUX.isCurrent() || System.getProperty("glass.platform") != null) {
            return Optional.empty();
        }
        Stream<String> extra =
                Pattern.compile(":").splitAsStream(Objects.toString(System.getenv("LD_LIBRARY_PATH"), ""));
        return missing(
                Objects.toString(System.getenv("DISPLAY"), ""),
                Stream.concat(LIBRARY_FOLDERS.stream(), extra).map(Path::of).toList());
    }

    static Optional<String> missing(String display, List<Path> libraryFolders) {
        List<String> missing = new ArrayList<>();
        if (display.isEmpty()) {
            missing.add("there is no display (DISPLAY is not set)");
        }
        if (libraryFolders.stream().noneMatch(folder -> Files.exists(folder.resolve("libgtk-3.so.0")))) {
            missing.add("GTK 3 is not installed (package libgtk-3-0 on Debian and Ubuntu, gtk3 on Fedora)");
        }
        return missing.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", missing));
    }
}
