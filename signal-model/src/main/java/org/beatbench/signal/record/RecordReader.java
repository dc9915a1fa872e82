package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.List;

/** A file format. Implementations are found through {@link java.util.ServiceLoader}. */
public interface RecordReader {
    /** The endings of the files that open a record of this format, in lower case and without the dot. */
    List<String> extensions();

    /** False where other files have such endings too. They then count as a folder's records only if it has no others. */
    default boolean isSureOfItsFiles() {
        return true;
    }

    EcgRecord open(Path file, ReadOptions options);
}
