package org.beatbench.formats.record;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.Lead;

/** A record without leads: a list of RR intervals, or annotation files that have no header. */
public final class BeatsOnlyRecord extends AnnotatedRecord implements ReadAs.Told {
    private static final String OWN = "qrs";

    private final double rateHz;
    private final List<Annotation> beats;
    private final Optional<ReadAs> readAs;

    /** Creates the record. {@code beats} are those of the file itself, and may be empty. */
    public BeatsOnlyRecord(Path path, double rateHz, List<Annotation> beats, List<String> warnings) {
        this(path, rateHz, beats, warnings, Optional.empty());
    }

    public BeatsOnlyRecord(
            Path path, double rateHz, List<Annotation> beats, List<String> warnings, Optional<ReadAs> readAs) {
        super(path);
        this.readAs = readAs;
        this.rateHz = rateHz;
        this.beats = beats;
        warnings.forEach(this::warn);
    }

    @Override
    public Optional<ReadAs> readAs() {
        return readAs;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public long length() {
        return beats.isEmpty() ? 0 : beats.get(beats.size() - 1).sample() + 1;
    }

    @Override
    public List<Lead> leads() {
        return List.of();
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        throw new BadInputException(path(), "the record has no signals");
    }

    @Override
    public List<String> annotators() {
        return Stream.concat(super.annotators().stream(), beats.isEmpty() ? Stream.empty() : Stream.of(OWN))
                .distinct()
                .toList();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        return annotator.equals(OWN) && !beats.isEmpty()
                ? new AnnotationSet(beats, List.of())
                : super.annotations(annotator);
    }
}
