package org.beatbench.signal.study.exchange;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.AnnotationFile;

/** Writes corrected annotations as a WFDB file, never in the place of one that the record came with. */
public final class CorrectedFile {
    public static final String ANNOTATOR = "rev";

    private CorrectedFile() {}

    /** Writes for a command, which cannot ask first, and so replaces only a file that Beatbench wrote. */
    public static void writeUnasked(Path file, EcgRecord record, List<Annotation> marks, Outputs outputs) {
        byte[] bytes = AnnotationFile.bytes(file, marks, record);
        Outputs.requireReplaceable(file, old -> Outputs.holds(old, bytes) || outputs.wrote(old));
        outputs.write(file, bytes);
    }

    /**
     * Writes to a file that the user has chosen and agreed to replace. In the record's folder, only a .rev file is
     * replaced.
     */
    public static void write(Path file, EcgRecord record, List<Annotation> marks, Outputs outputs) {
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
        outputs.write(file, AnnotationFile.bytes(file, marks, record));
    }
}
