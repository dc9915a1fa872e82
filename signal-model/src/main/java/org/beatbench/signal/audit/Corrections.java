package org.beatbench.signal.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Verdict;

/** Applies a record's decisions to its annotations. The record's own files stay as they are. */
public final class Corrections {
    private static final AnnotationType QUALITY = AnnotationType.of("~");
    private static final AnnotationType COMMENT = AnnotationType.of("\"");
    /** A quality mark's low four bits say which of the first four signals are noisy. */
    private static final int ALL_NOISY = 0x0F;

    private Corrections() {}

    /** The marks with beats added, deleted, moved and relabelled, and with the reviewer's spans, in time order. */
    public static List<Annotation> apply(List<Annotation> marks, RecordReviews reviews) {
        return apply(marks, reviews, false);
    }

    /** Where the marks are a detector's own, a verdict against one of its episodes takes that episode out. */
    static List<Annotation> apply(List<Annotation> marks, RecordReviews reviews, boolean ofDetector) {
        List<Annotation> corrected = beats(marks, reviews, reviews.beats().values());
        for (Entry span : reviews.spans().stream()
                .sorted(Comparator.comparing(Entry::time))
                .toList()) {
            long from = span.target().sample();
            long to = RecordReviews.endOf(span);
            switch (span.target().kind()) {
                case RHYTHM -> {
                    boolean holds = RecordReviews.labelHolds(span);
                    if (holds || (ofDetector && span.decision().verdict() != Verdict.AMBIGUOUS)) {
                        overwrite(
                                corrected,
                                Annotation.rhythm(from, holds ? span.decision().label() : Rhythm.SINUS),
                                Annotation.rhythm(to, Rhythm.SINUS));
                    }
                }
                case NOISE ->
                    overwrite(
                            corrected, new Annotation(from, QUALITY, ALL_NOISY, 0, 0, ""), Annotation.of(to, QUALITY));
                default ->
                    corrected.addAll(
                            List.of(comment(from, "ambiguous from here"), comment(to, "ambiguous up to here")));
            }
        }
        corrected.sort(Comparator.comparingLong(Annotation::sample));
        return corrected;
    }

    /** The beats alone corrected by {@code entries}, in no order. */
    static List<Annotation> beats(List<Annotation> marks, RecordReviews reviews, Collection<Entry> entries) {
        List<Annotation> corrected = new ArrayList<>();
        Set<Long> decided = new HashSet<>();
        List<Annotation> beats =
                marks.stream().filter(mark -> mark.type().isBeat()).toList();
        for (Entry entry : entries) {
            long sample = entry.target().sample();
            int nearest = Sorted.nearest(beats, Annotation::sample, (double) sample);
            Annotation beat = nearest < 0 ? null : beats.get(nearest);
            if (beat != null && reviews.keyOf(beat.sample()) == sample) {
                decided.add(beat.sample());
                correct(beat, entry.decision()).ifPresent(corrected::add);
            } else if (entry.decision().corrects()) {
                correct(Annotation.of(sample, BeatClass.N.type()), entry.decision())
                        .ifPresent(corrected::add);
            }
        }
        marks.stream()
                .filter(mark -> !mark.type().isBeat() || !decided.contains(mark.sample()))
                .forEach(corrected::add);
        return corrected;
    }

    private static Optional<Annotation> correct(Annotation beat, Decision decision) {
        if (decision.edit() == Decision.Edit.DELETE) {
            return Optional.empty();
        }
        String text = decision.verdict() == Verdict.AMBIGUOUS || decision.verdict() == Verdict.ARTEFACT
                ? decision.verdict().word()
                : "";
        return Optional.of(new Annotation(
                Objects.requireNonNullElse(decision.to(), beat.sample()),
                AnnotationType.beat(decision.label()).orElse(beat.type()),
                beat.subtype(),
                beat.channel(),
                beat.number(),
                beat.text().isEmpty() ? text : beat.text()));
    }

    /** Lets {@code start} hold up to the sample of {@code usual}. What held there before then holds again, or else {@code usual}. */
    private static void overwrite(List<Annotation> marks, Annotation start, Annotation usual) {
        Predicate<Annotation> earlier = mark -> mark.type().equals(start.type()) && mark.sample() <= usual.sample();
        Annotation held = marks.stream()
                .filter(earlier)
                .max(Comparator.comparingLong(Annotation::sample))
                .orElse(usual);
        marks.removeIf(earlier.and(mark -> mark.sample() >= start.sample()));
        marks.add(start);
        marks.add(new Annotation(
                usual.sample(), held.type(), held.subtype(), held.channel(), held.number(), held.text()));
    }

    private static Annotation comment(long sample, String text) {
        return new Annotation(sample, COMMENT, 0, 0, 0, text);
    }
}
