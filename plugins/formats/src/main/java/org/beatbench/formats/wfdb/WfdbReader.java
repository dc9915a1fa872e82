package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens WFDB records. */
public final class WfdbReader implements RecordReader {
    private static final Pattern HEADER =
            Pattern.compile("\\s*[\\w-]+ \\d{1,3} \\d.*\\s+[\\w-]+\\.(dat|mat) \\d{1,3}\\b");

    @Override
    public List<String> extensions() {
        return List.of("hea");
    }

    /** Recognises a header that a browser saved under another ending, by its record line and a signal line after it. */
    @Override
    public boolean recognises(FileStart start) {
        return HEADER.matcher(start.letters().replaceAll("(?m)^#.*", "")).lookingAt();
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        Header header = HeaderParser.read(file);
        return header.segments().isEmpty() ? new WfdbRecord(file, header) : new SegmentedRecord(file, header);
    }
}
