package org.beatbench.signal.study.summary;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.findings.BeatLabel;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Span;

/**
 * Reads from a review what has become of an event. Nothing is stored about events: only beats and spans have answers.
 */
final class EventStates {
    private final Reviewed review;
    private final Periods ambiguous;
    private final Periods noise;
    private final Periods answered;
    private final Map<EventKind, Periods> named = new EnumMap<>(EventKind.class);

    EventStates(Reviewed review) {
        this.review = review;
        ambiguous = ReviewedSide.spans(review, answer -> answer.kind() == Answer.Kind.AMBIGUOUS);
        noise = ReviewedSide.spans(review, answer -> answer.kind() == Answer.Kind.ARTEFACT);
        answered = ReviewedSide.spans(review, Answer::isSettled);
    }

    /** Returns the state of an event that the reviewed labels have: confirmed or open. */
    ListedEvent.State standing(Finding event) {
        boolean confirmed;
        if (event.kind() == EventKind.PAUSE) {
            // Deleting a beat may open a pause, but does not confirm it.
            confirmed = placesInside(event)
                    .anyMatch(place -> place.beat() == null
                            && place.answer()
                                    .filter(answer -> answer.kind() == Answer.Kind.NO_BEAT)
                                    .isPresent());
        } else if (event.members().isEmpty()) {
            confirmed = named.computeIfAbsent(
                                    event.kind(),
                                    kind -> ReviewedSide.spans(review, answer -> ReviewedSide.isOf(kind, answer))
                                            .plus(kind == EventKind.UNREADABLE ? Periods.NONE : noise.plus(ambiguous)))
                            .within(event.from(), event.to())
                    == event.to() - event.from();
        } else {
            confirmed = event.members().stream()
                    .allMatch(sample ->
                            at(sample).filter(answer -> bearsOut(answer, event)).isPresent());
        }
        return confirmed ? ListedEvent.State.CONFIRMED : ListedEvent.State.OPEN;
    }

    /**
     * Returns the state of an event that the reviewed labels lack. With {@code lost}, they would have it but for the
     * answers.
     */
    ListedEvent.State missing(Finding event, boolean lost) {
        List<Answer> answers = event.kind() == EventKind.PAUSE
                ? inside(event).toList()
                : event.members().stream()
                        .flatMap(sample -> at(sample).stream())
                        .toList();
        // Any doubt breaks a pattern or a pause, but an episode needs doubt over most of it.
        long enough = event.kind().rhythm().isPresent() ? (event.to() - event.from()) / 2 : 0;
        if (ambiguous.within(event.from(), event.to()) > enough
                || answers.stream().anyMatch(answer -> answer.kind() == Answer.Kind.AMBIGUOUS)) {
            return ListedEvent.State.AMBIGUOUS;
        }
        if (noise.within(event.from(), event.to()) > enough) {
            return ListedEvent.State.NOISE;
        }
        if (!lost && standing(event) == ListedEvent.State.CONFIRMED) {
            return ListedEvent.State.CONFIRMED;
        }
        boolean contradicted = event.kind().rhythm().isPresent()
                ? answered.within(event.from(), event.to()) > enough
                : answers.stream()
                        .anyMatch(answer -> event.kind() == EventKind.PAUSE
                                ? answer.isBeat()
                                : answer.kind() != Answer.Kind.PRESENT && !bearsOut(answer, event));
        return lost || contradicted ? ListedEvent.State.REJECTED : ListedEvent.State.OPEN;
    }

    private static boolean bearsOut(Answer answer, Finding event) {
        BeatLabel label = event.kind().label().orElseThrow();
        return label == BeatLabel.ABNORMAL
                ? answer.agreesWith(Origin.ABNORMAL)
                : answer.beatClass().equals(label.beatClass());
    }

    private Optional<Answer> at(long sample) {
        long reach = review.train().reach();
        return review.places().subMap(sample - reach, true, sample + reach, true).values().stream()
                .filter(place -> place.answer().filter(Answer::isSettled).isPresent())
                .min(Comparator.comparingLong(place -> Math.abs(place.sample() - sample)))
                .flatMap(Place::answer);
    }

    private Stream<Answer> inside(Finding pause) {
        return placesInside(pause).flatMap(place -> place.answer().stream());
    }

    private Stream<Place> placesInside(Finding pause) {
        long reach = review.train().reach();
        return review.places().subMap(pause.from() + reach, false, pause.to() - reach, false).values().stream();
    }

    /** Returns what a rejected event was called instead, if one word says it; else "". */
    String instead(Finding event) {
        if (event.members().isEmpty()) {
            Span span = review.spanAt((event.from() + event.to()) / 2).orElse(null);
            if (span == null || span.answer().kind() != Answer.Kind.RHYTHM || event.kind() == EventKind.PAUSE) {
                return "";
            }
            return AnswerWords.sign(span.answer(), true);
        }
        List<String> words = event.members().stream()
                .map(sample -> at(sample)
                        .filter(answer -> answer.kind() == Answer.Kind.BEAT)
                        .flatMap(answer -> AnnotationType.beat(answer.label()))
                        .map(type -> BeatLabel.of(type).word())
                        .orElse(""))
                .distinct()
                .toList();
        return words.size() == 1 ? words.get(0) : "";
    }
}
