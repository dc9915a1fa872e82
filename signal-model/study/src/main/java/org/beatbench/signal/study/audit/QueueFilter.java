package org.beatbench.signal.study.audit;

import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * Which items an audit queue holds. An empty text or set does not restrict them.
 *
 * @param signal whether the signal's quality at a sample is the wanted one
 * @param record a part of the record's name
 * @param type the reference's symbol, or without one the detector's
 */
public record QueueFilter(
        Set<Outcome> outcomes,
        String record,
        String type,
        String tag,
        ReviewState state,
        double lowestScore,
        double highestScore,
        BiPredicate<Detection, Long> signal) {
    public static final BiPredicate<Detection, Long> ANY_SIGNAL = (detection, sample) -> true;
    public static final QueueFilter ALL = new QueueFilter(Set.of(), "", "", "", ReviewState.ANY, 0, 1, ANY_SIGNAL);

    /** How far an item's review has come. */
    public enum ReviewState {
        ANY("Any answer", item -> true),
        OPEN("Unanswered", item -> !item.isAnswered()),
        DECIDED("Answered", Item::isAnswered),
        REFERENCE("Reference is right", Item::isReferenceRight),
        DETECTOR("Detector is right", Item::isDetectorRight),
        AMBIGUOUS("Ambiguous", item -> item.answered() == BeatLabel.AMBIGUOUS),
        ARTEFACT(
                "Artefact or noisy",
                item -> item.answered() == BeatLabel.ARTEFACT
                        || item.said().filter(said -> said.answer().noisy()).isPresent()),
        CONFLICT("Open conflict", Item::isConflict),
        UNSETTLED("Old verdict without a label", Item::needsAnswer);

        private final String title;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Predicate<Item> includes;

        ReviewState(String title, Predicate<Item> includes) {
            this.title = title;
            this.includes = includes;
        }

        public String title() {
            return title;
        }
    }

    public QueueFilter withOutcomes(Set<Outcome> others) {
        return new QueueFilter(others, record, type, tag, state, lowestScore, highestScore, signal);
    }

    public QueueFilter withState(ReviewState other) {
        return new QueueFilter(outcomes, record, type, tag, other, lowestScore, highestScore, signal);
    }

    /** Returns the queue's items in a record, in time order. A search by tag or answer also finds other ones. */
    public Stream<Item> items(ReviewedRecord review) {
        boolean byAnswer = state != ReviewState.ANY && state != ReviewState.OPEN;
        return review.items()
                .filter(item -> (!tag.isEmpty() || (byAnswer ? item.opens() : item.isQueued())) && allows(item));
    }

    /** Whether an item passes the filter, suspect or not. A step that answers many keeps to those that do. */
    public boolean allows(Item item) {
        Findings findings = item.review().findings();
        return (record.isBlank()
                        || findings.recordName()
                                .toLowerCase(Locale.ROOT)
                                .contains(record.strip().toLowerCase(Locale.ROOT)))
                && (outcomes.isEmpty() || outcomes.contains(item.outcome()))
                && (type.isEmpty() || type.equals(typeOf(item)))
                && ((lowestScore <= 0 && highestScore >= 1)
                        || (item.score() >= lowestScore && item.score() <= highestScore))
                && (tag.isEmpty()
                        || item.place()
                                .filter(place -> place.tags().contains(tag))
                                .isPresent())
                && state.includes.test(item)
                && signal.test(findings.detection(), item.sample());
    }

    /** Returns the type that an item is filtered by; "" for a hidden one. */
    public static String typeOf(Item item) {
        return item.mark()
                .map(mark -> item.review().isStrip() ? mark.text() : mark.symbol())
                .orElseGet(item.detector()::symbol);
    }
}
