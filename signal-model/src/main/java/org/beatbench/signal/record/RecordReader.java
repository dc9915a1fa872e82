package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.Optional;

/** A file format. Implementations are found through {@link java.util.ServiceLoader}. */
public interface RecordReader {
    /** The ending of the file that opens a record of this format, in lower case and without the dot. */
    String extension();

    /** The file that opens the record meant by {@code path}, which may lack its ending or name a companion file. */
    Optional<Path> locate(Path path);

    EcgRecord open(Path located);
}
