package org.beatbench.signal.study.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.study.Answer;

/** Writes out what resolved answers make of a train's annotations. The record's own files stay as they are. */
record ReviewedMarks(Reviewed review) {
    private static final AnnotationType QUALITY = AnnotationType.QUALITY;
    private static final AnnotationType COMMENT = AnnotationType.of("\"");
    private static final AnnotationType ARTEFACT = AnnotationType.of("|");

    /** A quality mark's low four bits say which of the first four signals are noisy. */
    private static final int ALL_NOISY = 0x0F;

    List<Reviewed.Beat> beats() {
        return beats(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    List<Reviewed.Beat> beats(long first, long last) {
        Train train = review.train();
        List<Reviewed.Beat> beats = new ArrayList<>();
        for (Annotation beat : Train.between(train.beats(), first, last)) {
            if (!review.places().containsKey(beat.sample())) {
                beats.add(new Reviewed.Beat(beat, null));
            }
        }
        List<Reviewed.Beat> loose = new ArrayList<>();
        for (Place place : review.places().subMap(first, true, last, true).values()) {
            beatOf(place).ifPresent(mark -> (isFirm(place) ? beats : loose).add(new Reviewed.Beat(mark, place)));
        }
        if (!loose.isEmpty()) {
            NavigableSet<Long> taken =
                    beats.stream().map(beat -> beat.mark().sample()).collect(Collectors.toCollection(TreeSet::new));
            loose.sort(Comparator.comparing(
                    beat -> requireNonNull(beat.place()).counting().orElseThrow(),
                    LoggedAnswer.byWeight(review.reader()).reversed()));
            for (Reviewed.Beat beat : loose) {
                long sample = beat.mark().sample();
                if (taken.subSet(sample - train.reach(), true, sample + train.reach(), true)
                        .isEmpty()) {
                    taken.add(sample);
                    beats.add(beat);
                }
            }
        }
        beats.sort(Comparator.comparingLong(beat -> beat.mark().sample()));
        return beats;
    }

    /** Whether a beat stays however near another is: the train has it there, or the reviewer put it beside that one. */
    private static boolean isFirm(Place place) {
        return place.position() == place.sample()
                && (place.beat() != null || place.answer().map(Answer::beside).isPresent());
    }

    private Optional<Annotation> beatOf(Place place) {
        Annotation old = place.beat();
        Answer answer = place.answer().orElse(null);
        if (answer == null) {
            return Optional.ofNullable(old);
        }
        AnnotationType known = old == null ? null : old.type();
        // An old verdict may have a label beside it.
        AnnotationType labelled = AnnotationType.beat(answer.label()).orElse(known);
        AnnotationType type = switch (answer.kind()) {
            case NO_BEAT -> null;
            case ABNORMAL -> known != null && !known.symbol().equals("N") ? known : BeatClass.Q.type();
            case PRESENT -> known != null ? known : BeatClass.Q.type();
            case ARTEFACT -> review.train().isDetected() ? null : labelled;
            case AMBIGUOUS ->
                labelled == null
                                && review.train().isDetected()
                                && !review.train().isMark(place.sample())
                        ? BeatClass.Q.type()
                        : labelled;
            default -> labelled;
        };
        if (type == null) {
            return Optional.empty();
        }
        Annotation base = old == null ? Annotation.of(0, type) : old;
        return Optional.of(new Annotation(
                place.position(),
                type,
                base.subtype(),
                base.channel(),
                base.number(),
                base.text().isBlank() || doubt(answer).isEmpty()
                        ? base.text() + doubt(answer)
                        : base.text().trim() + "; " + doubt(answer)));
    }

    private static String doubt(Answer answer) {
        return answer.kind() == Answer.Kind.AMBIGUOUS
                ? "ambiguous"
                : answer.kind() == Answer.Kind.ARTEFACT ? "artefact" : "";
    }

    List<Annotation> all() {
        List<Annotation> marks = new ArrayList<>(review.train().marks().stream()
                .filter(mark -> !mark.type().isBeat())
                .toList());
        review.spans().forEach(span -> apply(span, marks));
        for (Place place : review.places().values()) {
            Answer.Kind kind = place.answer().map(Answer::kind).orElse(null);
            if (kind == Answer.Kind.AMBIGUOUS && beatOf(place).isEmpty()) {
                marks.add(comment(place.position(), "ambiguous"));
            } else if (kind == Answer.Kind.ARTEFACT
                    && beatOf(place).isEmpty()
                    && Train.between(review.train().marks(), place.sample(), place.sample()).stream()
                            .noneMatch(mark -> mark.type().equals(ARTEFACT))) {
                marks.add(Annotation.of(place.position(), ARTEFACT));
            }
        }
        beats().forEach(beat -> marks.add(beat.mark()));
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return marks;
    }

    private void apply(Span span, List<Annotation> marks) {
        Annotation sinus = Annotation.rhythm(span.to(), Rhythm.SINUS);
        if (review.train().isDetected() && isOtherThanFibrillation(span.answer())) {
            removeBrackets(span, marks);
        }
        switch (span.answer().kind()) {
            case RHYTHM ->
                overwrite(marks, Annotation.rhythm(span.from(), span.answer().label()), sinus);
            case ARTEFACT -> {
                overwrite(
                        marks,
                        new Annotation(span.from(), QUALITY, ALL_NOISY, 0, 0, ""),
                        Annotation.of(span.to(), QUALITY));
                if (review.train().hasDetectedRhythms()) {
                    overwrite(marks, Annotation.rhythm(span.from(), "(NOISE"), sinus);
                }
            }
            case AMBIGUOUS ->
                marks.addAll(List.of(
                        comment(span.from(), "ambiguous from here"), comment(span.to(), "ambiguous up to here")));
            case AS_REFERENCE -> {
                if (review.train().hasDetectedRhythms()) {
                    restore(span, marks);
                }
            }
            default -> {}
        }
    }

    private static boolean isOtherThanFibrillation(Answer answer) {
        return answer.kind() == Answer.Kind.ARTEFACT
                || (answer.kind() == Answer.Kind.RHYTHM && !answer.label().startsWith("(VF"));
    }

    /** Takes a span out of the detector's ventricular fibrillation. */
    private static void removeBrackets(Span span, List<Annotation> marks) {
        Periods old = Brackets.of(marks, span.to());
        if (old.meets(span.from(), span.to())) {
            marks.removeIf(mark ->
                    mark.type().equals(AnnotationType.VF_START) || mark.type().equals(AnnotationType.VF_END));
            marks.addAll(Brackets.marks(old.minus(Periods.between(span.from(), span.to()))));
        }
    }

    /** Puts the reference's rhythms in the place of the detector's. */
    private void restore(Span span, List<Annotation> marks) {
        for (Rhythm rhythm : requireNonNull(review.train().reference()).rhythms()) {
            long from = Math.max(span.from(), rhythm.from());
            long to = Math.min(span.to(), rhythm.to());
            if (from < to) {
                overwrite(marks, Annotation.rhythm(from, rhythm.text()), Annotation.rhythm(to, Rhythm.SINUS));
            }
        }
    }

    /**
     * Makes the mark {@code start} hold up to the sample of {@code usual}. From there, the mark that held before holds
     * again, or {@code usual} if there was none.
     */
    private static void overwrite(List<Annotation> marks, Annotation start, Annotation usual) {
        Predicate<Annotation> earlier = mark -> mark.type().equals(start.type()) && mark.sample() <= usual.sample();
        Annotation held = marks.stream()
                .filter(earlier)
                .reduce((one, other) -> other.sample() >= one.sample() ? other : one)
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
