package org.beatbench.formats.annotations;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Annotation;

/** The size of the annotation files that are read, in any format. One at the limits fits a heap of 512 MB. */
public final class AnnotationLimits {
    private static final int MEGABYTES = 32;
    private static final int MARKS = 3_000_000;

    private AnnotationLimits() {}

    /** Reads a file's bytes, and fails if there are too many. */
    public static byte[] read(Path file) {
        return WholeFile.read(file, "an annotation file", MEGABYTES);
    }

    /** Adds a mark to those of a file, and fails if that makes too many. */
    public static void add(Path file, List<Annotation> marks, Annotation mark) {
        if (marks.size() == MARKS) {
            throw new BadInputException(
                    file, "is over the limit of " + Decimal.grouped(MARKS) + " marks for an annotation file");
        }
        marks.add(mark);
    }
}
