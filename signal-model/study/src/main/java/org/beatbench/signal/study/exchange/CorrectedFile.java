package org.beatbench.signal.study.exchange;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.FileRecord;

/** The WFDB file of a record's corrected annotations. */
public final class CorrectedFile {
    public static final String ANNOTATOR = "rev";

    private CorrectedFile() {}

    /** Writes the file. An annotation file does not say who wrote it, so only one that the ledger knows is replaced. */
    public static void write(Path file, EcgRecord record, List<Annotation> marks, Outputs outputs) {
        byte[] bytes = AnnotationFormat.installed().bytes(file, marks, record);
        outputs.reading(FileRecord.filesOf(record))
                .claim(old -> Outputs.holds(old, bytes) || outputs.wrote(old), file)
                .write(bytes);
    }
}
