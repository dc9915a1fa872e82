package org.beatbench.signal;

import java.nio.file.Path;
import java.util.Locale;

/** The two parts of a file's name. */
public final class FileNames {
    private FileNames() {}

    /** Returns the file's name without its ending, which is also the name of the record in that file. */
    public static String nameOf(Path path) {
        String file = String.valueOf(path.getFileName());
        int dot = file.lastIndexOf('.');
        return dot > 0 ? file.substring(0, dot) : file;
    }

    /** Returns the file's ending, in lower case and without the dot. */
    public static String endingOf(Path file) {
        return String.valueOf(file.getFileName())
                .substring(nameOf(file).length())
                .replace(".", "")
                .toLowerCase(Locale.ROOT);
    }
}
