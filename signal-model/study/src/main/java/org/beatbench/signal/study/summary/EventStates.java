package org.beatbench.signal.study.summary;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.ReviewedBeat;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Reads from a reviewed record what has become of an event. Only beats and spans have answers, and events none. */
final class EventStates {
    private final ReviewedRecord review;
    private final List<ReviewedBeat> all;
    private final Periods ambiguous;
    private final Periods noise;
    private final Periods settled;
    private final Map<EventKind, Periods> named = new EnumMap<>(EventKind.class);

    EventStates(ReviewedRecord review) {
        this.review = review;
        all = review.answers().isEmpty() ? List.of() : review.sides().beats();
        ambiguous = review.answers().periods(Span::isAmbiguous);
        noise = review.answers().periods(span -> span.episode() == EventKind.UNREADABLE);
        settled = review.answers().periods(span -> span.answer().isSettled());
    }

    /** Returns the state of an event that the reviewed labels have: confirmed or open. */
    ListedEvent.State standing(RhythmEvent event) {
        boolean confirmed;
        if (event.kind() == EventKind.PAUSE) {
            // Deleting a beat may open a pause, but does not confirm it.
            confirmed = inside(event)
                    .anyMatch(beat -> beat.answered() == BeatLabel.NO_BEAT
                            && beat.before() == null
                            && review.reference().beatNear(beat.sample(), 0).isEmpty());
        } else if (event.members().isEmpty()) {
            confirmed = named.computeIfAbsent(
                                    event.kind(),
                                    kind -> review.answers()
                                            .periods(span -> span.episode() == kind
                                                    || (kind != EventKind.UNREADABLE && span.isDoubtful()))
                                            // Spans that were marked one by one leave a gap that holds no beat.
                                            .bridged(2 * review.reach()))
                            .within(event.from(), event.to())
                    == event.to() - event.from();
        } else {
            confirmed = event.members().stream()
                    .allMatch(sample ->
                            at(sample).filter(beat -> bearsOut(beat, event)).isPresent());
        }
        return confirmed ? ListedEvent.State.CONFIRMED : ListedEvent.State.OPEN;
    }

    /** Returns the state of an event that the reviewed labels lack. With {@code lost}, the answers took it away. */
    ListedEvent.State missing(RhythmEvent event, boolean lost) {
        boolean pause = event.kind() == EventKind.PAUSE;
        List<ReviewedBeat> beats = pause
                ? between(event.from() - review.reach(), event.to() + review.reach())
                        .toList()
                : event.members().stream()
                        .flatMap(sample -> at(sample).stream())
                        .toList();
        // Any doubt breaks a pattern or a pause, but an episode needs doubt over most of it.
        long enough = event.kind().rhythm().isPresent() ? (event.to() - event.from()) / 2 : 0;
        if (ambiguous.within(event.from(), event.to()) > enough
                || beats.stream().anyMatch(beat -> beat.label() == BeatLabel.AMBIGUOUS)) {
            return ListedEvent.State.AMBIGUOUS;
        }
        if (noise.within(event.from(), event.to()) > enough
                || beats.stream().anyMatch(beat -> beat.label() == BeatLabel.ARTEFACT || (pause && beat.noisy()))) {
            return ListedEvent.State.NOISE;
        }
        if (!lost && standing(event) == ListedEvent.State.CONFIRMED) {
            return ListedEvent.State.CONFIRMED;
        }
        boolean contradicted = event.kind().rhythm().isPresent()
                ? settled.within(event.from(), event.to()) > enough
                : pause
                        ? inside(event).anyMatch(ReviewedBeat::isBeat)
                        : beats.stream()
                                .anyMatch(beat -> beat.answered() != BeatLabel.UNTYPED && !bearsOut(beat, event));
        return lost || contradicted ? ListedEvent.State.REJECTED : ListedEvent.State.OPEN;
    }

    private static boolean bearsOut(ReviewedBeat beat, RhythmEvent event) {
        BeatLabel label = event.kind().label().orElseThrow();
        return label == BeatLabel.ABNORMAL ? beat.answered().isAbnormal() : beat.answered() == label;
    }

    private Optional<ReviewedBeat> at(long sample) {
        return between(sample - review.reach(), sample + review.reach())
                .min(Comparator.comparingLong(beat -> Math.abs(beat.sample() - sample)));
    }

    private Stream<ReviewedBeat> inside(RhythmEvent pause) {
        return between(pause.from() + review.reach() + 1, pause.to() - review.reach() - 1);
    }

    private Stream<ReviewedBeat> between(long first, long last) {
        return all.subList(Sorted.firstFrom(all, ReviewedBeat::sample, (double) first), all.size()).stream()
                .takeWhile(beat -> beat.sample() <= last)
                .filter(beat -> beat.answered() != BeatLabel.UNKNOWN);
    }

    /** Returns what a rejected event was called instead, if one word says it; else "". */
    String instead(RhythmEvent event) {
        Optional<Span> around = review.answers().spanAt((event.from() + event.to()) / 2);
        if (event.members().isEmpty() || around.filter(Span::isIrregular).isPresent()) {
            return around.filter(span -> span.answer().meaning().counts() && event.kind() != EventKind.PAUSE)
                    .map(span -> AnswerWords.sign(span.answer(), true))
                    .orElse("");
        }
        List<String> words = event.members().stream()
                .map(sample -> at(sample)
                        .map(ReviewedBeat::label)
                        .filter(label -> label.counts() || label == BeatLabel.IN_FLUTTER)
                        .map(BeatLabel::word)
                        .orElse(""))
                .distinct()
                .toList();
        if (words.size() != 1) {
            return "";
        }
        // Beats that keep the event's class have joined their neighbours in a longer or a shorter one.
        return event.kind().label().map(BeatLabel::word).filter(words::contains).isPresent()
                ? "part of another event"
                : words.get(0);
    }
}
