package org.beatbench.signal.study.audit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Train;

/** A record's labels with the reviewers' decisions applied, for training on. */
public final class ReviewedLabels {
    /** Stands for a beat whose class is not known: nobody said its type, or it was called ambiguous or an artefact. */
    public static final AnnotationType UNKNOWN = AnnotationType.of("?");

    private ReviewedLabels() {}

    /**
     * Returns the reviewed labels as a reference. {@code found} gives the beats of a record that has no reference
     * beats.
     */
    public static Reference of(EcgRecord record, Reviews all, String reviewer, Supplier<long[]> found) {
        Reference reference = Reference.of(record);
        List<Annotation> known = reference.annotator().equals("atr")
                ? reference.marks().beats()
                : Arrays.stream(reference.hasBeats() ? reference.marks().beatSamples() : found.get())
                        .mapToObj(sample -> Annotation.of(sample, UNKNOWN))
                        .toList();
        Reviewed review = Resolver.resolve(
                all,
                reviewer,
                Train.of(
                        RecordIdentity.of(record),
                        new Reference(
                                reference.annotator(),
                                new AnnotationSet(known, List.of()),
                                reference.rhythms(),
                                List.of())));
        List<Rhythm> rhythms = review.rhythms(reference.rhythms());
        List<Annotation> marks = Stream.concat(
                        review.beats().stream()
                                .map(beat -> isKnown(beat, review)
                                        ? beat.mark()
                                        : Annotation.of(beat.mark().sample(), UNKNOWN)),
                        Rhythm.marks(rhythms).stream())
                .sorted(Comparator.comparingLong(Annotation::sample))
                .toList();
        return new Reference("atr", new AnnotationSet(marks, reference.marks().warnings()), rhythms, List.of());
    }

    private static boolean isKnown(Reviewed.Beat beat, Reviewed review) {
        return review.onBeat(beat.mark().sample(), beat.place())
                .map(said -> switch (said.answer().kind()) {
                    case AMBIGUOUS, ARTEFACT -> false;
                    // Q then stands for a type that nobody said.
                    case ABNORMAL, PRESENT -> !beat.mark().symbol().equals("Q");
                    default -> true;
                })
                .orElse(true);
    }
}
