package org.beatbench.signal.study.changes;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** An event's beats as items, known by the reference's sample where both sides have the beat. */
record EventBeats(ReviewedRecord review, RhythmEvent event) {
    /** Returns the samples of a pattern's ectopic beats. */
    List<Long> members() {
        long[] detected = review.findings().detection().samples();
        return event.members().stream()
                .map(sample -> review.items(sample - review.reach(), sample + review.reach())
                        .filter(item -> item.found()
                                .map(FoundBeat::beat)
                                .filter(beat -> beat.detected() && detected[beat.detection()] == sample)
                                .isPresent())
                        .map(Item::sample)
                        .findFirst()
                        .orElseGet(() -> review.sampleNear(sample)))
                .distinct()
                .toList();
    }

    /** The beats that either side has within a pause. */
    Stream<Item> inside() {
        return review.items(event.from() + review.reach() + 1, event.to() - review.reach() - 1);
    }

    /** The beats that either side has from a pattern's first to its last. */
    Stream<Item> within() {
        List<Long> own = members();
        return review.items(own.get(0), own.get(own.size() - 1));
    }

    Optional<Annotation> markAt(long sample) {
        return review.reference().beatNear(sample, 0);
    }

    /** Whether the reference gives a beat the pattern's class. */
    boolean isOfKind(long sample) {
        BeatLabel label = event.kind().label().orElseThrow();
        return markAt(sample)
                .filter(mark ->
                        label == BeatLabel.ABNORMAL ? !mark.symbol().equals("N") : BeatLabel.of(mark.type()) == label)
                .isPresent();
    }

    /** Whether the reference has exactly this pattern here, beat for beat. */
    boolean isInReference() {
        Set<Long> own = Set.copyOf(members());
        List<Long> known = within().filter(item -> item.mark().isPresent())
                .map(Item::sample)
                .toList();
        return known.size() == event.beats()
                && known.containsAll(own)
                && known.stream().allMatch(sample -> isOfKind(sample) == own.contains(sample));
    }

    /**
     * Returns the samples at which the reader answered one of the event's beats or, in the same step, another within
     * it.
     */
    Set<Long> answeredPlaces() {
        Placement answers = review.answers();
        long reach = review.reach();
        Collection<Long> own = event.kind() == EventKind.PAUSE
                ? answers.places(event.from() + reach + 1, event.to() - reach - 1).stream()
                        .map(Place::sample)
                        .toList()
                : members();
        Set<Instant> times = own.stream()
                .flatMap(sample -> review.itemAt(sample).place().flatMap(place -> place.of(review.reader())).stream())
                .map(said -> said.answer().time())
                .collect(Collectors.toSet());
        return answers.places(event.from() - reach, event.to() + reach).stream()
                .filter(place -> place.of(review.reader())
                        .filter(said -> times.contains(said.answer().time()))
                        .isPresent())
                .map(Place::sample)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the sample nearest a pause's middle that is on no mark and out of reach of every beat. */
    OptionalLong emptyPlace() {
        long middle = (event.from() + event.to()) / 2;
        long clear = 2 * review.reach();
        return LongStream.range(0, event.to() - event.from() - clear - 2)
                .map(step -> middle + (step % 2 == 0 ? step / 2 : -step / 2 - 1))
                .filter(sample ->
                        review.items(sample - clear, sample + clear).findAny().isEmpty()
                                && review.itemAt(sample).mark().isEmpty())
                .findFirst();
    }
}
