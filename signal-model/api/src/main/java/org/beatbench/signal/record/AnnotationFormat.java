package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;

/** The format of the annotation files that lie beside records. The module of the formats provides it as a service. */
public interface AnnotationFormat {
    static AnnotationFormat installed() {
        return ServiceLoader.load(AnnotationFormat.class, AnnotationFormat.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }

    /** Returns the file beside a record that holds an annotator's marks, if there is one. */
    Optional<Path> fileOf(EcgRecord record, String annotator);

    /** Reads a file's marks, with their times as the record's samples. */
    AnnotationSet read(Path file, EcgRecord record);

    /** Returns the bytes that the file would have with these marks, without writing it. */
    byte[] bytes(Path file, List<Annotation> marks, EcgRecord record);
}
