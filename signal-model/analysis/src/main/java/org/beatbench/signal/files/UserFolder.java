package org.beatbench.signal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beatbench.signal.Os;

/**
 * Where a user's study, settings and samples live, since record folders are often read-only.
 *
 * @param cache the results that are kept to save time
 */
public record UserFolder(Path path, Cache cache) {
    /** Returns a folder that has its cache inside. */
    public UserFolder(Path path) {
        this(path, Cache.in(path.resolve("cache"), Cache.MOST_BYTES));
    }

    /** Returns the folder that BEATBENCH_HOME names if it is set, else one in the system's place for a user's data. */
    public static UserFolder standard() {
        Path home = Path.of(System.getProperty("user.home"));
        Path data = switch (Os.current()) {
            case WINDOWS -> variable("APPDATA").orElse(home);
            case MAC -> home.resolve("Library/Application Support");
            case LINUX ->
                variable("XDG_DATA_HOME")
                        .orElseGet(() -> variable("HOME").orElse(home).resolve(".local/share"));
        };
        Path caches = switch (Os.current()) {
            case WINDOWS -> variable("LOCALAPPDATA").orElse(home);
            case MAC -> home.resolve("Library/Caches");
            case LINUX -> variable("HOME").orElse(home).resolve(".cache");
        };
        return new UserFolder(
                variable("BEATBENCH_HOME").orElse(data.resolve("beatbench")),
                Cache.in(variable("XDG_CACHE_HOME").orElse(caches).resolve("beatbench/results"), Cache.MOST_BYTES));
    }

    private static Optional<Path> variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? Optional.empty() : Optional.of(Path.of(value));
    }

    public Path study() {
        return path.resolve("study.sqlite");
    }

    public Path settings() {
        return path.resolve("settings.json");
    }

    public Path sets() {
        return path.resolve("sets");
    }

    public Path presets() {
        return path.resolve("presets");
    }

    /** Returns the folder of compiled emulated boards, which can be deleted at any time. */
    public Path firmware() {
        return path.resolve("firmware");
    }

    /** Returns the folder of the models that the user has added, each with its card. */
    public Path models() {
        return path.resolve("models");
    }

    /** Returns the folder of alerts saved as records. They are made again from the study if they are deleted. */
    public Path alerts() {
        return path.resolve("alerts");
    }

    /** Returns the folder of the ids under which brokers know this user's inboxes. */
    public Path inboxes() {
        return path.resolve("inboxes");
    }

    public Path recordings() {
        return path.resolve("recordings");
    }

    /** Returns the folder of what other firmware printed while the window played records into it. */
    public Path logs() {
        return path.resolve("logs");
    }

    /** Returns the log of unexpected failures. */
    public Path failures() {
        return path.resolve("failures.log");
    }

    public Path plugins() {
        return path.resolve("plugins");
    }

    public Path databases() {
        return path.resolve("databases");
    }

    /** Returns the folder of the records that the window has made from text files. */
    public Path imports() {
        return path.resolve("imports");
    }

    public Path samples() {
        return path.resolve("samples");
    }

    /** Returns the writer of results, whose ledger lies in this folder. */
    public Outputs outputs(Consumer<String> warn) {
        return new Outputs(path.resolve("written"), List.of(), warn);
    }
}
