package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.findings.AnalysedRecord;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Labelling;
import org.beatbench.signal.findings.ReviewNotes;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;
import org.jspecify.annotations.Nullable;

/**
 * Lays the answers over the beats of one side. This is the only code that decides what a beat finally is.
 *
 * @param detected whether the side is the detector, whose labels are guesses, and not the reference
 * @param hidden whether the side's own labels are left out
 */
record Overlay(AnalysedRecord analysed, Placement answers, Labelling side, boolean detected, boolean hidden) {
    private static final AnnotationType ARTEFACT = AnnotationType.of("|");

    List<ReviewedBeat> beats() {
        return beats(Long.MIN_VALUE / 2, Long.MAX_VALUE / 2);
    }

    /** Returns the beats from one sample to another. One that was moved there from outside is missing. */
    List<ReviewedBeat> beats(long first, long last) {
        List<ReviewedBeat> beats = new ArrayList<>();
        List<ReviewedBeat> loose = new ArrayList<>();
        Set<Place> met = Collections.newSetFromMap(new IdentityHashMap<>());
        long[] keys = detected && analysed.reference().hasBeats() ? keys() : side.samples();
        for (int index = side.firstFrom(first), end = side.firstFrom(last + 1); index < end; index++) {
            Place place = answers.at(keys[index]).orElse(null);
            ReviewedBeat beat = settle(
                    side.samples()[index],
                    hidden ? BeatLabel.UNKNOWN : side.labels().get(index),
                    place);
            (beat.sample() == side.samples()[index] ? beats : loose).add(beat);
            met.add(place);
        }
        for (Place place : answers.places(first, last)) {
            if (!met.contains(place) && place.answer().isPresent()) {
                ReviewedBeat beat = settle(place.sample(), BeatLabel.NO_BEAT, place);
                boolean besideAnother = beat.sample() == place.sample()
                        && place.answer().map(Answer::beside).isPresent();
                (besideAnother || !beat.isBeat() ? beats : loose).add(beat);
            }
        }
        addWhereFree(loose, beats);
        beats.sort(Comparator.comparingLong(ReviewedBeat::sample));
        return beats;
    }

    /** Returns the samples by which the answers know the detector's beats: the reference's where the two are paired. */
    private long[] keys() {
        long[] keys = side.samples().clone();
        for (ComparedBeat beat : analysed.findings().beats()) {
            Annotation mark = beat.reference();
            if (mark != null && beat.detected()) {
                keys[beat.detection()] = mark.sample();
            }
        }
        return keys;
    }

    /** Adds beats that were added or moved, the weightiest first, unless another beat lies within reach. */
    private void addWhereFree(List<ReviewedBeat> loose, List<ReviewedBeat> beats) {
        long reach = answers.train().reach();
        NavigableSet<Long> taken = beats.stream()
                .filter(beat -> !loose.isEmpty() && beat.isBeat())
                .map(ReviewedBeat::sample)
                .collect(Collectors.toCollection(TreeSet::new));
        loose.sort(Comparator.comparing(
                beat -> Objects.requireNonNull(beat.said()),
                LoggedAnswer.byWeight(answers.reader()).reversed()));
        for (ReviewedBeat beat : loose) {
            boolean free = !beat.isBeat()
                    || (taken.subSet(beat.sample() - reach, true, beat.sample() + reach, true)
                                    .isEmpty()
                            && taken.add(beat.sample()));
            beats.add(
                    free
                            ? beat
                            : new ReviewedBeat(
                                    beat.sample(), BeatLabel.UNKNOWN, false, beat.said(), beat.before(), null));
        }
    }

    /** Works out the beat that the side has at a sample with the label {@code given}, which may be that it has none. */
    private ReviewedBeat settle(long at, BeatLabel given, @Nullable Place place) {
        long sample = place == null || place.position() == place.sample() ? at : place.position();
        Span span = answers.spanAt(sample)
                .filter(known -> known.answer().isSettled())
                .orElse(null);
        boolean ruled = span != null && (detected || !isInReference(span, sample));
        boolean irregular = span == null
                ? detected && side.episodes(EventKind.AF).meets(sample - 1, sample + 1)
                : ruled && span.isIrregular();
        // Early beats are the rule in AF, so a side's S stands for nothing there.
        BeatLabel unanswered = irregular && given == BeatLabel.SUPRAVENTRICULAR ? BeatLabel.NORMAL : given;
        LoggedAnswer said = answers.counting(sample, place, ruled ? given : BeatLabel.UNKNOWN)
                .orElse(null);
        if (said == null) {
            return new ReviewedBeat(at, unanswered, false, null, null, null);
        }
        BeatLabel label = switch (said.answer().meaning()) {
            case UNKNOWN, AF, NOT_AF -> unanswered;
            case UNTYPED -> given == BeatLabel.NO_BEAT ? BeatLabel.UNTYPED : unanswered;
            case ABNORMAL -> unanswered.isAbnormal() ? unanswered : BeatLabel.ABNORMAL;
            default -> said.answer().meaning();
        };
        if (span != null && span.isBeatless() && label.counts()) {
            label = span.isDoubtful() ? BeatLabel.ARTEFACT : BeatLabel.IN_FLUTTER;
        }
        Annotation before = given == BeatLabel.NO_BEAT
                ? null
                : detected
                        ? Annotation.of(at, given.type())
                        : analysed.reference().beatNear(at, 0).orElseThrow();
        Answer own = place == null ? null : place.answer().orElse(null);
        AnnotationType type = before == null ? null : unanswered == given ? before.type() : unanswered.type();
        type = own == null ? type : typeBy(own, type, at);
        if (type != null && said.isSpan() && said.answer().isBeat() && BeatLabel.of(type) != label) {
            type = label.type();
        }
        return new ReviewedBeat(
                sample, label, own != null && own.noisy(), said, before, mark(sample, type, before, own));
    }

    /** Whether the reference has a span's rhythm itself, so that its annotator knew of it when labelling the beat. */
    private boolean isInReference(Span span, long sample) {
        EventKind episode = span.episode();
        return episode != null && analysed.byReference().episodes(episode).contains(sample);
    }

    /** Returns the type that a beat's own answer gives it; null if it is then no beat. */
    private @Nullable AnnotationType typeBy(Answer own, @Nullable AnnotationType known, long sample) {
        // A verdict of version 1 may have a label beside it.
        AnnotationType labelled = AnnotationType.beat(own.label()).orElse(known);
        AnnotationType unclassified = BeatClass.Q.type();
        return switch (own.kind()) {
            case NO_BEAT -> null;
            case ABNORMAL -> known == null || known.symbol().equals("N") ? unclassified : known;
            case PRESENT -> known == null ? unclassified : known;
            case ARTEFACT -> detected ? null : labelled;
            case AMBIGUOUS ->
                labelled == null
                                && detected
                                && answers.train().loneMarksAt(sample).isEmpty()
                        ? unclassified
                        : labelled;
            default -> labelled;
        };
    }

    private @Nullable Annotation mark(
            long sample, @Nullable AnnotationType type, @Nullable Annotation before, @Nullable Answer own) {
        BeatLabel meant = own == null ? BeatLabel.UNKNOWN : own.meaning();
        if (type == null) {
            boolean marked = answers.train().loneMarksAt(sample).stream()
                    .anyMatch(mark -> mark.type().equals(ARTEFACT));
            return meant == BeatLabel.AMBIGUOUS
                    ? ReviewNotes.comment(sample, meant.word())
                    : meant == BeatLabel.ARTEFACT && !marked
                            ? new Annotation(sample, ARTEFACT, 0, 0, 0, meant.word())
                            : null;
        }
        Annotation base = before == null ? Annotation.of(sample, type) : before;
        String doubt = meant == BeatLabel.AMBIGUOUS || meant == BeatLabel.ARTEFACT
                ? meant.word()
                : own != null && own.noisy() ? ReviewNotes.NOISY : "";
        return new Annotation(
                sample,
                type,
                base.subtype(),
                base.channel(),
                base.number(),
                base.text().isBlank() || doubt.isEmpty()
                        ? base.text() + doubt
                        : base.text().trim() + "; " + doubt);
    }
}
