package org.beatbench.signal.study.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.study.Answer;
import org.jspecify.annotations.Nullable;

/** A record as one reader's review leaves it. Immutable. */
public final class Reviewed {
    /** A beat of the reviewed record, and the place that holds the entries on it, if there is one. */
    public record Beat(Annotation mark, @Nullable Place place) {}

    private final Train train;
    private final String reader;
    private final NavigableMap<Long, Place> places;
    private final NavigableMap<Long, Span> spans;

    Reviewed(Train train, String reader, NavigableMap<Long, Place> places, NavigableMap<Long, Span> spans) {
        this.train = train;
        this.reader = reader;
        this.places = Collections.unmodifiableNavigableMap(places);
        this.spans = spans;
    }

    public Train train() {
        return train;
    }

    public String reader() {
        return reader;
    }

    public boolean isEmpty() {
        return places.isEmpty() && spans.isEmpty();
    }

    /** Returns the places that have entries, by sample. */
    public NavigableMap<Long, Place> places() {
        return places;
    }

    /** Returns the reviewers' spans in time order; no two overlap. */
    public List<Span> spans() {
        return List.copyOf(spans.values());
    }

    /**
     * Returns the place of the beat or mark at a sample. A beat that only the detector has takes the place that it is
     * nearest to.
     */
    public Optional<Place> at(long sample) {
        Place exact = places.get(sample);
        if (exact != null || places.isEmpty()) {
            return Optional.ofNullable(exact);
        }
        List<Long> unmatched = train.unmatched();
        if (Collections.binarySearch(unmatched, sample) < 0) {
            return Optional.empty();
        }
        return places.subMap(sample - train.reach(), true, sample + train.reach(), true).values().stream()
                .filter(place -> place.beat() == null
                        && !train.isMark(place.sample())
                        && unmatched.get(Sorted.nearest(unmatched, Long::doubleValue, (double) place.sample()))
                                == sample)
                .min(Comparator.comparingLong(place -> Math.abs(place.sample() - sample)));
    }

    public Optional<Span> spanAt(long sample) {
        Map.Entry<Long, Span> last = spans.floorEntry(sample);
        return last != null && sample < last.getValue().to() ? Optional.of(last.getValue()) : Optional.empty();
    }

    /**
     * Returns the answer that counts for the beat at a sample: its own, or that of an ambiguous span around it if that
     * has more weight.
     */
    public Optional<LoggedAnswer> onBeat(long sample, @Nullable Place place) {
        LoggedAnswer own = place == null ? null : place.counting().orElse(null);
        LoggedAnswer around = spanAt(sample)
                .map(Span::said)
                .filter(said -> said.answer().kind() == Answer.Kind.AMBIGUOUS)
                .orElse(null);
        return Optional.ofNullable(
                own == null || (around != null && LoggedAnswer.byWeight(reader).compare(around, own) > 0)
                        ? around
                        : own);
    }

    /** Another beat or place within reach of a sample, from which a new answer there must be told apart. */
    public Optional<Long> neighbourOf(long sample) {
        return Stream.concat(
                        train.beatsNear(sample).stream().map(Annotation::sample),
                        places.subMap(sample - train.reach(), true, sample + train.reach(), true).values().stream()
                                .filter(place -> !place.answers().isEmpty() && !train.isMark(place.sample()))
                                .map(Place::sample))
                .filter(other -> other != sample)
                .min(Comparator.comparingLong(other -> Math.abs(other - sample)));
    }

    /** Returns the beats with the answers applied, in time order. */
    public List<Beat> beats() {
        return new ReviewedMarks(this).beats();
    }

    /**
     * Returns the reviewed beats from one sample to another. A beat that was moved there from outside is missing, so
     * ask for a margin.
     */
    public List<Beat> beats(long first, long last) {
        return new ReviewedMarks(this).beats(first, last);
    }

    /** The reviewed annotations: the beats, all other marks and the spans, in time order. */
    public List<Annotation> marks() {
        return new ReviewedMarks(this).all();
    }

    /**
     * Returns the reference's rhythms with the reviewers' laid over them, in time order. Where neither names one, there
     * is none.
     */
    public List<Rhythm> rhythms(List<Rhythm> known) {
        List<Span> named = spans.values().stream()
                .filter(span -> span.answer().kind() == Answer.Kind.RHYTHM)
                .toList();
        List<Rhythm> rhythms = new ArrayList<>();
        for (Rhythm rhythm : known) {
            long from = rhythm.from();
            for (int next = Sorted.firstFrom(named, Span::to, from + 1.0);
                    next < named.size() && named.get(next).from() < rhythm.to();
                    next++) {
                rhythms.add(new Rhythm(from, named.get(next).from(), rhythm.text()));
                from = named.get(next).to();
            }
            rhythms.add(new Rhythm(from, rhythm.to(), rhythm.text()));
        }
        named.forEach(span ->
                rhythms.add(new Rhythm(span.from(), span.to(), span.answer().label())));
        return named.isEmpty()
                ? known
                : rhythms.stream()
                        .filter(rhythm -> rhythm.from() < rhythm.to())
                        .sorted(Comparator.comparingLong(Rhythm::from))
                        .toList();
    }
}
