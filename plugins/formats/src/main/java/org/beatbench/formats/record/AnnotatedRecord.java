package org.beatbench.formats.record;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.formats.annotations.AnnotationsBeside;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.file.FileRecord;

/** A record of a file whose annotations lie in WFDB's files beside it. */
public abstract class AnnotatedRecord extends FileRecord {
    protected AnnotatedRecord(Path path) {
        super(path);
    }

    protected AnnotationsBeside beside() {
        return AnnotationsBeside.of(path());
    }

    @Override
    public List<String> annotators() {
        return beside().annotators();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        return beside().read(this, annotator);
    }
}
