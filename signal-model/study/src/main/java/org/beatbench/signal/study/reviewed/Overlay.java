package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.ReviewNotes;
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
        return beats(Long.MIN_VALUE / 2, detected ? analysed.end() : Long.MAX_VALUE / 2);
    }

    /**
     * Returns the beats from one sample to another. One that was moved there from outside is missing. Each is worked
     * out when it is read, so that a million take little memory.
     */
    List<ReviewedBeat> beats(long first, long last) {
        int from = side.firstFrom(first);
        int to = Math.max(from, side.firstFrom(last + 1));
        List<Place> places = answers.places(first, last);
        if (answers.isEmpty()) {
            return LazyList.of(to - from, index -> settle(from + index, null));
        }
        long[] keys = detected && analysed.reference().hasBeats() ? analysed.pairedSamples() : side.samples();
        IntFunction<ReviewedBeat> own =
                index -> settle(index, answers.at(keys[index]).orElse(null));
        List<ReviewedBeat> others = new ArrayList<>();
        List<ReviewedBeat> loose = new ArrayList<>();
        BitSet met = new BitSet();
        BitSet moved = new BitSet();
        int before = answers.firstFrom(first);
        for (int index = from; index < to; index++) {
            int place = answers.indexAt(keys[index]);
            if (place >= before) {
                met.set(place - before);
            }
            if (place >= 0 && answers.isMoved(place) && own.apply(index).sample() != side.samples()[index]) {
                loose.add(own.apply(index));
                moved.set(index);
            }
        }
        for (int index = met.nextClearBit(0); index < places.size(); index = met.nextClearBit(index + 1)) {
            Place place = places.get(index);
            if (place.answer().isPresent()) {
                ReviewedBeat beat = settle(place.sample(), BeatLabel.NO_BEAT, place);
                boolean besideAnother = beat.sample() == place.sample()
                        && place.answer().map(Answer::beside).isPresent();
                (besideAnother || !beat.isBeat() ? others : loose).add(beat);
            }
        }
        if (loose.isEmpty() && others.isEmpty()) {
            return LazyList.of(to - from, index -> own.apply(from + index));
        }
        int[] kept =
                IntStream.range(from, to).filter(index -> !moved.get(index)).toArray();
        addWhereFree(loose, LazyList.of(kept.length, index -> own.apply(kept[index])), others);
        int[] order = Sorted.order(
                kept.length + others.size(),
                index -> index < kept.length
                        ? side.samples()[kept[index]]
                        : others.get(index - kept.length).sample());
        return LazyList.of(
                order.length,
                index -> order[index] < kept.length
                        ? own.apply(kept[order[index]])
                        : others.get(order[index] - kept.length));
    }

    private ReviewedBeat settle(int index, @Nullable Place place) {
        return settle(
                side.samples()[index],
                hidden ? BeatLabel.UNKNOWN : side.labels().get(index),
                place);
    }

    /**
     * Adds beats that were added or moved to {@code beats}, the weightiest first, unless one of those or of the
     * {@code staying} ones lies within reach.
     */
    private void addWhereFree(List<ReviewedBeat> loose, List<ReviewedBeat> staying, List<ReviewedBeat> beats) {
        long reach = answers.beatRow().reach();
        NavigableSet<Long> taken = beats.stream()
                .filter(ReviewedBeat::isBeat)
                .map(ReviewedBeat::sample)
                .collect(Collectors.toCollection(TreeSet::new));
        loose.sort(Comparator.comparing(
                beat -> Objects.requireNonNull(beat.said()),
                LoggedAnswer.byWeight(answers.reader()).reversed()));
        for (ReviewedBeat beat : loose) {
            boolean free = !beat.isBeat()
                    || (taken.subSet(beat.sample() - reach, true, beat.sample() + reach, true)
                                    .isEmpty()
                            && staying
                                    .subList(
                                            Sorted.firstFrom(
                                                    staying, ReviewedBeat::sample, (double) (beat.sample() - reach)),
                                            Sorted.firstFrom(
                                                    staying, ReviewedBeat::sample, beat.sample() + reach + 1.0))
                                    .stream()
                                    .noneMatch(ReviewedBeat::isBeat)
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
                                && answers.beatRow().loneMarksAt(sample).isEmpty()
                        ? unclassified
                        : labelled;
            default -> labelled;
        };
    }

    private @Nullable Annotation mark(
            long sample, @Nullable AnnotationType type, @Nullable Annotation before, @Nullable Answer own) {
        BeatLabel meant = own == null ? BeatLabel.UNKNOWN : own.meaning();
        if (type == null) {
            boolean marked = answers.beatRow().loneMarksAt(sample).stream()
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
