package org.beatbench.signal.wfdb;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens WFDB records. */
public final class WfdbReader implements RecordReader {
    @Override
    public List<String> extensions() {
        return List.of("hea");
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        Header header = HeaderParser.read(file);
        return header.segments().isEmpty() ? new WfdbRecord(file, header) : new SegmentedRecord(file, header);
    }
}
