package org.beatbench.signal.edf;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens EDF, EDF+ and BDF files. */
public final class EdfReader implements RecordReader {
    @Override
    public List<String> extensions() {
        return List.of("edf", "bdf");
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        return new EdfRecord(file);
    }
}
