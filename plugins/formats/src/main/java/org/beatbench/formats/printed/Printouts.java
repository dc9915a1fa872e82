package org.beatbench.formats.printed;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.Progress;
import org.beatbench.signal.record.EcgRecord;

/** Where each record's printed results come from. */
interface Printouts {
    /** Returns a short name for the detector that they make. */
    String name();

    /** Says whose results they are, as in "other firmware". */
    String author();

    /** Returns the files that are there so far. It fails if there is none. */
    List<Path> all();

    Path of(EcgRecord record, Progress progress);
}
