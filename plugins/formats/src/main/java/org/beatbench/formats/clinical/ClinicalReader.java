package org.beatbench.formats.clinical;

import java.util.List;
import org.beatbench.signal.record.RecordReader;

/**
 * A reader whose files are known by how they begin, since their usual ending is often missing or shared with other
 * formats.
 */
abstract class ClinicalReader implements RecordReader {
    private final String ending;

    ClinicalReader(String ending) {
        this.ending = ending;
    }

    @Override
    public final List<String> extensions() {
        return List.of(ending);
    }

    @Override
    public final boolean isSureOfItsFiles() {
        return false;
    }

    @Override
    public final boolean hasMark() {
        return true;
    }
}
