package org.beatbench.signal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hidden files that are written first, and renamed once they are whole. */
public final class Drafts {
    private static final Pattern NAME = Pattern.compile("\\..+\\.(\\d{1,10})\\.part");
    /** A folder is searched once, since a command may write thousands of files into it. */
    private static final Set<Path> SEARCHED = ConcurrentHashMap.newKeySet();

    private Drafts() {}

    /**
     * Names the draft of a file. It is deleted if the program is told to end. One that a crash leaves behind is deleted
     * by the next program that writes into the folder.
     */
    public static Path of(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (SEARCHED.add(folder)) {
            Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                    .filter(Drafts::isAbandoned)
                    .forEach(name -> file.resolveSibling(name).toFile().delete());
        }
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        draft.toFile().deleteOnExit();
        return draft;
    }

    private static boolean isAbandoned(String name) {
        Matcher draft = NAME.matcher(name);
        return draft.matches()
                && ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty();
    }
}
