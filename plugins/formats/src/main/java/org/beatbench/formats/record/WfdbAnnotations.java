package org.beatbench.formats.record;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.annotations.AnnotationsBeside;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;

/** Gives the core WFDB's annotation files, for the records of any format and any plugin. */
public final class WfdbAnnotations implements AnnotationFormat {
    @Override
    public Optional<Path> fileOf(EcgRecord record, String annotator) {
        return (record instanceof AnnotatedRecord own ? own.beside() : AnnotationsBeside.of(record.path()))
                .find(annotator);
    }

    @Override
    public AnnotationSet read(Path file, EcgRecord record) {
        return AnnotationFile.read(file, record);
    }

    @Override
    public byte[] bytes(Path file, List<Annotation> marks, EcgRecord record) {
        return AnnotationFile.bytes(file, marks, record);
    }
}
