package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.List;

/** Turns the paths that people give into open records, by whichever {@link RecordReader} knows them. */
public interface RecordOpener {
    /**
     * Returns the file of the record that a path means, or those of a folder in name order. A folder without records,
     * such as PTB's, stands for the folders in it.
     */
    List<Path> expand(Path path);

    EcgRecord open(Path path);
}
