package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.PackedMarks;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.ReviewNotes;
import org.beatbench.signal.study.resolve.Span;

/** Writes out one side with the review applied, as WFDB annotations. The record's own files stay as they are. */
record ReviewedMarks(Overlay overlay) {
    /** A quality mark's low four bits say which of the first four signals are noisy. */
    private static final int ALL_NOISY = 0x0F;

    /** Returns the marks of the beats, without those of rhythms and noise. */
    Stream<Annotation> ofBeats(List<ReviewedBeat> beats) {
        if (overlay.detected()) {
            return beats.stream()
                    .flatMap(beat -> Stream.ofNullable(
                            beat.said() == null
                                    ? Annotation.of(beat.sample(), beat.label().type())
                                    : beat.after()));
        }
        long[] replaced = beats.stream()
                .map(ReviewedBeat::before)
                .filter(Objects::nonNull)
                .mapToLong(Annotation::sample)
                .sorted()
                .toArray();
        return Stream.concat(
                overlay.analysed().reference().marks().beats().stream()
                        .filter(mark -> Arrays.binarySearch(replaced, mark.sample()) < 0),
                beats.stream().map(ReviewedBeat::after).filter(Objects::nonNull));
    }

    /** Returns all marks in time order. */
    List<Annotation> all() {
        AnalysedRecord analysed = overlay.analysed();
        Optional<Findings> rhythm = analysed.survey()
                .rhythm()
                .filter(found -> overlay.detected()
                        && (analysed.vocabulary() == Vocabulary.RHYTHM
                                || analysed.reference().rhythms().isEmpty()));
        List<Annotation> marks = analysed.reference().marks().all().stream()
                .filter(mark -> !mark.type().isBeat()
                        && !(rhythm.isPresent() && mark.type().equals(AnnotationType.RHYTHM)))
                .collect(Collectors.toCollection(ArrayList::new));
        rhythm.ifPresent(found -> marks.addAll(Episodes.marks(Episodes.of(found.detection(), found.threshold()))));
        analysed.detection()
                .input()
                .screening()
                .filter(found -> overlay.detected())
                .ifPresent(screening -> marks.addAll(screening.marks()));
        overlay.answers().spans().forEach(span -> apply(span, marks, rhythm.isPresent()));
        return withoutSeams(PackedMarks.inTime(Stream.concat(marks.stream(), ofBeats(overlay.beats()))));
    }

    /** Drops the marks at which a span only carries an episode on, since other programs would count a new one there. */
    private List<Annotation> withoutSeams(List<Annotation> marks) {
        Set<Long> edges = overlay.answers().spans().stream()
                .flatMap(span -> Stream.of(span.from(), span.to()))
                .collect(Collectors.toSet());
        IntStream.Builder kept = IntStream.builder();
        String rhythm = Rhythm.SINUS;
        for (int index = 0; index < marks.size(); index++) {
            Annotation mark = marks.get(index);
            boolean named = mark.type().equals(AnnotationType.RHYTHM);
            if (!named
                    || !mark.text().trim().equals(rhythm)
                    || rhythm.equals(Rhythm.SINUS)
                    || !edges.contains(mark.sample())) {
                kept.add(index);
            }
            rhythm = named ? mark.text().trim() : rhythm;
        }
        return PackedMarks.of(kept.build().mapToObj(marks::get));
    }

    Reference forTraining() {
        Reference known = overlay.analysed().reference();
        List<ReviewedBeat> beats = overlay.beats();
        Predicate<ReviewedBeat> typed = beat ->
                beat.label().counts() && beat.label() != BeatLabel.UNTYPED && beat.label() != BeatLabel.ABNORMAL;
        Set<Long> sure = beats.stream()
                .filter(typed.and(beat -> known.annotator().equals("atr") || beat.answered() == beat.label()))
                .map(ReviewedBeat::sample)
                .collect(Collectors.toSet());
        List<Rhythm> rhythms = overlay.answers().rhythms(known.rhythms());
        List<Annotation> marks = Stream.concat(
                        ofBeats(beats)
                                .filter(mark -> mark.type().isBeat())
                                .map(mark -> sure.contains(mark.sample())
                                        ? mark
                                        : Annotation.of(mark.sample(), ReviewedRecord.UNKNOWN)),
                        Rhythm.marks(rhythms).stream())
                .sorted(Comparator.comparingLong(Annotation::sample))
                .toList();
        return new Reference("atr", new AnnotationSet(marks, known.marks().warnings()), rhythms, List.of());
    }

    private void apply(Span span, List<Annotation> marks, boolean detectedRhythms) {
        Annotation sinus = Annotation.rhythm(span.to(), Rhythm.SINUS);
        if (overlay.detected() && span.answer().isSettled() && !span.isAmbiguous() && span.episode() != EventKind.VF) {
            removeBrackets(span, marks);
        }
        switch (span.answer().kind()) {
            case RHYTHM ->
                overwrite(marks, Annotation.rhythm(span.from(), span.answer().label()), sinus);
            case ARTEFACT -> {
                overwrite(
                        marks,
                        new Annotation(span.from(), AnnotationType.QUALITY, ALL_NOISY, 0, 0, ReviewNotes.NOISE),
                        Annotation.of(span.to(), AnnotationType.QUALITY));
                if (detectedRhythms) {
                    overwrite(marks, Annotation.rhythm(span.from(), "(NOISE"), sinus);
                }
            }
            case AMBIGUOUS ->
                marks.addAll(List.of(
                        ReviewNotes.comment(span.from(), ReviewNotes.OPENING),
                        ReviewNotes.comment(span.to(), ReviewNotes.CLOSING)));
            default -> {}
        }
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
}
