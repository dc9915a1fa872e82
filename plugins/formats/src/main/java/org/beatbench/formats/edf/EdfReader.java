package org.beatbench.formats.edf;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens EDF, EDF+ and BDF files. */
public final class EdfReader implements RecordReader {
    @Override
    public List<String> extensions() {
        return List.of("edf", "bdf");
    }

    @Override
    public boolean hasMark() {
        return true;
    }

    /** Recognises BDF by its mark, and EDF by its version and a date and time at their places in the header. */
    @Override
    public boolean recognises(FileStart start) {
        return start.has(0, "\u00FFBIOSEMI")
                || (start.has(0, "0       ")
                        && start.letters().matches("(?s)[^\\n]{168}([\\d ]{2}.){2}[\\dy ]{4}.[\\d ]{2}.*"));
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        return new EdfRecord(file);
    }
}
