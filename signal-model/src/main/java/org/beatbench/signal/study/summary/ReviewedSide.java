package org.beatbench.signal.study.summary;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.findings.BeatLabel;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Labelling;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Reviewed;

/** Applies a review to one {@link Labelling} of a record. */
public final class ReviewedSide {
    private ReviewedSide() {}

    /**
     * Returns the labelling with the review applied.
     *
     * @param review the review, resolved on the side's own beats
     * @param reference what a version 1 verdict for the reference stands for
     * @param guessed whether the side is a detector
     */
    public static Labelling of(Labelling side, Reviewed review, Optional<Labelling> reference, boolean guessed) {
        if (review.isEmpty()) {
            return side;
        }
        Map<EventKind, Periods> episodes = episodes(side, review, reference, guessed);
        Periods ambiguous = spans(review, answer -> answer.kind() == Answer.Kind.AMBIGUOUS);
        Periods beatless = spans(review, answer -> isOf(EventKind.VF, answer) || isOf(EventKind.UNREADABLE, answer));
        NavigableMap<Long, BeatLabel> beats = new TreeMap<>();
        for (Reviewed.Beat beat : review.beats()) {
            long sample = beat.mark().sample();
            Place place = beat.place();
            int index = Arrays.binarySearch(side.samples(), place == null ? sample : place.sample());
            BeatLabel old = index < 0
                    ? BeatLabel.UNTYPED
                    : guessed
                            ? Labelling.guessed(side.labels().get(index), sample, episodes)
                            : side.labels().get(index);
            beats.putIfAbsent(
                    sample,
                    beatless.contains(sample)
                            ? BeatLabel.LEFT_OUT
                            : review.onBeat(sample, place)
                                    .map(said -> label(said.answer(), beat.mark(), old))
                                    .orElse(old));
        }
        return new Labelling(
                side.rateHz(),
                side.length(),
                beats.keySet().stream().mapToLong(sample -> sample).toArray(),
                List.copyOf(beats.values()),
                episodes,
                side.sought(),
                ambiguous,
                side.vocabulary());
    }

    private static BeatLabel label(Answer answer, Annotation mark, BeatLabel old) {
        return switch (answer.kind()) {
            case BEAT -> BeatLabel.of(mark.type());
            case AMBIGUOUS -> BeatLabel.LEFT_OUT;
            case ABNORMAL -> old.beatClass().orElse(BeatClass.N) == BeatClass.N ? BeatLabel.ABNORMAL : old;
            default -> old;
        };
    }

    /**
     * Returns the reviewed episodes. A span replaces whatever episode the side had there. Unreadable time stays so,
     * unless it is named as a rhythm that has no beats.
     */
    private static Map<EventKind, Periods> episodes(
            Labelling side, Reviewed review, Optional<Labelling> reference, boolean guessed) {
        Periods answered = spans(review, Answer::isSettled);
        Periods notAsReference = spans(review, answer -> answer.kind() != Answer.Kind.AS_REFERENCE);
        Periods withoutBeats = spans(review, answer -> isOf(EventKind.VF, answer) || isOf(EventKind.ASYSTOLE, answer));
        Map<EventKind, Periods> episodes = new EnumMap<>(EventKind.class);
        for (EventKind kind : EventKind.values()) {
            Periods known = reference.map(other -> other.episodes(kind)).orElse(Periods.NONE);
            Periods said = spans(review, answer -> isOf(kind, answer))
                    .plus(known.minus(known.minus(answered)).minus(notAsReference));
            if (side.episodes().containsKey(kind) || !said.all().isEmpty()) {
                episodes.put(
                        kind,
                        said.plus(side.episodes(kind).minus(kind == EventKind.UNREADABLE ? withoutBeats : answered)));
            }
        }
        if (guessed) {
            // A detector sought no beats in its fibrillation, so what is left of a rejected episode is no pause.
            episodes.merge(
                    EventKind.UNREADABLE,
                    side.episodes(EventKind.VF)
                            .and(answered)
                            .minus(withoutBeats)
                            .minus(spans(
                                    review,
                                    answer -> isOf(EventKind.VT, answer) || answer.kind() == Answer.Kind.AMBIGUOUS)),
                    Periods::plus);
        }
        return episodes;
    }

    /** Whether the answer on a span says that it is an episode of a kind. */
    static boolean isOf(EventKind kind, Answer answer) {
        if (answer.kind() == Answer.Kind.ARTEFACT) {
            return kind == EventKind.UNREADABLE;
        }
        return answer.kind() == Answer.Kind.RHYTHM
                && EventKind.ofRhythm(answer.label()).equals(Optional.of(kind));
    }

    static Periods spans(Reviewed review, Predicate<Answer> wanted) {
        return Periods.of(review.spans().stream()
                .filter(span -> wanted.test(span.answer()))
                .map(span -> new Periods.Period(span.from(), span.to())));
    }
}
