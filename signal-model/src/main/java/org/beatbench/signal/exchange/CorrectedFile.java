package org.beatbench.signal.exchange;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.wfdb.AnnotationFile;

/** Writes corrected annotations as a WFDB file, never in the place of one that the record came with. */
public final class CorrectedFile {
    public static final String ANNOTATOR = "rev";

    private CorrectedFile() {}

    public static void write(Path file, EcgRecord record, List<Annotation> marks) {
        Path folder = requireNonNull(record.path().toAbsolutePath().getParent());
        try {
            if (Files.exists(file)
                    && !file.toString().endsWith("." + ANNOTATOR)
                    && Files.isSameFile(
                            folder, requireNonNull(file.toAbsolutePath().getParent()))) {
                throw new BadInputException(
                        file,
                        "belongs to the record's folder, and is never written over; choose another name, such as "
                                + record.name() + "." + ANNOTATOR);
            }
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
        AnnotationFile.write(file, marks, record);
    }
}
