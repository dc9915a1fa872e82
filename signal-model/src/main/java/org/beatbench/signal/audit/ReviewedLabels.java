package org.beatbench.signal.audit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.review.Reviews;
import org.beatbench.signal.review.Verdict;

/** A record's labels with the reviewers' decisions applied, for training on. */
public final class ReviewedLabels {
    /** Stands for a beat whose class is not known: nobody labelled it, or it was called ambiguous or an artefact. */
    public static final AnnotationType UNKNOWN = AnnotationType.of("?");

    private ReviewedLabels() {}

    /** {@code found} gives the beats of a record that has no reference beats. */
    public static Reference of(EcgRecord record, Reviews all, String reviewer, Supplier<long[]> found) {
        Reference reference = Reference.of(record);
        RecordReviews reviews = new RecordReviews(
                all.seenBy(reviewer, ContentKey.of(record)), reference.marks().all(), record.rateHz());
        List<Annotation> beats = reference.annotator().equals("atr")
                ? reference.marks().beats()
                : Arrays.stream(reference.hasBeats() ? reference.marks().beatSamples() : found.get())
                        .mapToObj(sample -> Annotation.of(sample, UNKNOWN))
                        .toList();
        List<Annotation> marks = Corrections.apply(
                        Stream.concat(beats.stream(), Rhythm.marks(reference.rhythms()).stream())
                                .toList(),
                        reviews)
                .stream()
                .map(mark -> mark.type().isBeat()
                                && (reviews.isAmbiguous(mark.sample())
                                        || reviews.decision(mark.sample()).verdict() == Verdict.ARTEFACT)
                        ? Annotation.of(mark.sample(), UNKNOWN)
                        : mark)
                .toList();
        long end = Math.max(
                record.length(),
                marks.isEmpty() ? 0 : marks.get(marks.size() - 1).sample());
        return new Reference(
                "atr", new AnnotationSet(marks, reference.marks().warnings()), Rhythm.of(marks, end), List.of());
    }
}
