package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.wfdb.AnnotationsBeside;
import org.jspecify.annotations.Nullable;

/** What the records of all formats have in common: a file that names them, and annotation files beside it. */
public abstract class FileRecord implements EcgRecord {
    private static final int MOST_WARNINGS = 5;

    private final Path path;
    private final Set<String> warnings = new LinkedHashSet<>();

    private @Nullable RecordIdentity identity;

    protected FileRecord(Path path) {
        this.path = path;
    }

    /** Only while the record is being opened. */
    protected final void warn(String warning) {
        warnings.add(warning);
    }

    /** Worked out once, since it reads the samples. */
    final synchronized RecordIdentity identity() {
        if (identity == null) {
            identity = Fingerprints.of(this);
        }
        return identity;
    }

    /** What a header says of the samples, by which the record is known before they arrive. */
    protected Optional<String> checksums() {
        return Optional.empty();
    }

    /** Whether more samples may still arrive. */
    protected boolean isCutShort() {
        return false;
    }

    /** Whether the physical values are the file's own, and the converter values are rounded from them. */
    protected boolean roundsDigital() {
        return false;
    }

    protected AnnotationsBeside beside() {
        return AnnotationsBeside.of(path);
    }

    @Override
    public final String name() {
        return RecordFiles.nameOf(path);
    }

    @Override
    public final Path path() {
        return path;
    }

    @Override
    public final List<String> warnings() {
        return Stream.concat(
                        warnings.stream().limit(MOST_WARNINGS),
                        Stream.of(path + ": and " + (warnings.size() - MOST_WARNINGS) + " more warnings")
                                .filter(rest -> warnings.size() > MOST_WARNINGS))
                .toList();
    }

    @Override
    public List<String> comments() {
        return List.of();
    }

    @Override
    public List<String> verify(Progress progress) {
        return List.of();
    }

    @Override
    public Optional<String> unreadable(int lead) {
        return Optional.empty();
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
