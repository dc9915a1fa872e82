package org.beatbench.signal.study.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Target;
import org.jspecify.annotations.Nullable;

/** A record's answers in their places, weighed for one reader. Immutable. */
public final class Placement {

    private final BeatRow beatRow;
    private final String reader;
    private final Places packed;
    private final List<Place> places;
    private final NavigableMap<Long, Span> spans;
    private final Spans laid;
    private final Lazy<Boolean> unsettled;

    Placement(BeatRow beatRow, String reader, Places packed, Spans laid) {
        this.beatRow = beatRow;
        this.reader = reader;
        this.packed = packed;
        places = LazyList.of(packed.size(), packed::get);
        this.laid = laid;
        spans = laid.counting();
        unsettled = new Lazy<>(() -> Stream.concat(
                        unusual().flatMap(place -> place.answers().stream()),
                        spans.values().stream().map(Span::said))
                .anyMatch(said -> !said.answer().isSettled()));
    }

    /** Whether any answer is a verdict that names no label. */
    public boolean hasUnsettled() {
        return unsettled.get();
    }

    /** Returns the places that are more than one reviewer's settled answer. */
    public Stream<Place> unusual() {
        return packed.unusual();
    }

    public BeatRow beatRow() {
        return beatRow;
    }

    public String reader() {
        return reader;
    }

    public boolean isEmpty() {
        return places.isEmpty() && spans.isEmpty();
    }

    /** Returns the places that have entries, in time order. */
    public List<Place> places() {
        return places;
    }

    /** Returns the places from one sample to another, both included. */
    public List<Place> places(long first, long last) {
        int from = firstFrom(first);
        return places.subList(from, Math.max(from, firstFrom(last + 1)));
    }

    /** Returns the index of the first place at or after a sample. */
    public int firstFrom(long sample) {
        return packed.firstFrom(sample);
    }

    /** Whether the beat of the place with this index was moved. */
    public boolean isMoved(int index) {
        return packed.isMoved(index);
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
        int index = indexAt(sample);
        return index < 0 ? Optional.empty() : Optional.of(packed.get(index));
    }

    /** Returns the index of the place {@link #at} a sample, or -1. */
    public int indexAt(long sample) {
        int next = firstFrom(sample);
        if (next < packed.size() && packed.sample(next) == sample) {
            return next;
        }
        List<Long> unmatched = beatRow.unmatched();
        if (Collections.binarySearch(unmatched, sample) < 0) {
            return -1;
        }
        return places(sample - beatRow.reach(), sample + beatRow.reach()).stream()
                .filter(place -> !place.onBeat()
                        && !beatRow.isMark(place.sample())
                        && unmatched.get(Sorted.nearest(unmatched, Long::doubleValue, (double) place.sample()))
                                == sample)
                .min(Comparator.comparingLong(place -> Math.abs(place.sample() - sample)))
                .map(place -> firstFrom(place.sample()))
                .orElse(-1);
    }

    public Optional<Span> spanAt(long sample) {
        Map.Entry<Long, Span> last = spans.isEmpty() ? null : spans.floorEntry(sample);
        return last != null && sample < last.getValue().to() ? Optional.of(last.getValue()) : Optional.empty();
    }

    /** Returns where two reviewers' own spans differ, whether or not that is settled. */
    public Periods disputed() {
        return laid.disputed();
    }

    /** Returns the reviewers' own spans at the first disputed sample of a range; empty if there is none. */
    public Stream<LoggedAnswer> differing(long first, long last) {
        return laid.disputed().meeting(first, last + 1).stream()
                .limit(1)
                .flatMap(period -> laid.ownAt(Math.max(first, period.from())));
    }

    /** Returns where they differ and no final span settles that. */
    public Periods conflicting() {
        return laid.conflicts();
    }

    /** Counts the beats and the times on which reviewers differ, and which nobody has settled. */
    public long conflicts() {
        return unusual().filter(Place::isConflict).count()
                + laid.conflicts().all().size();
    }

    /** Returns the answers that count, one for each beat and each part of a span, with everyone's tags. */
    public Stream<Entry> counted() {
        return Stream.concat(
                places.stream()
                        .flatMap(place -> place.counting().stream()
                                .map(said -> said.entryOn(said.entry().target(), place.tags()))),
                spans.values().stream().map(span -> {
                    Entry entry = span.said().entry();
                    return span.said()
                            .entryOn(
                                    new Target(
                                            entry.target().recordKey(),
                                            entry.target().kind(),
                                            span.from(),
                                            span.to()),
                                    entry.decision().tags());
                }));
    }

    public Periods periods(Predicate<Span> wanted) {
        return Periods.of(
                spans.values().stream().filter(wanted).map(span -> new Periods.Period(span.from(), span.to())));
    }

    /**
     * Returns the answer that counts for a beat: its own, or what the span around it says of it. A rhythm yields only
     * to an answer that was given singly.
     * @param label the beat's label without any answer; a rhythm leaves an {@code UNKNOWN} one alone
     */
    public Optional<LoggedAnswer> counting(long sample, @Nullable Place place, BeatLabel label) {
        Optional<LoggedAnswer> own = place == null ? Optional.empty() : place.counting();
        Span span = spanAt(sample).orElse(null);
        if (span == null) {
            return own;
        }
        LoggedAnswer around = span.said();
        if (span.isAmbiguous()) {
            return Stream.concat(own.stream(), Stream.of(around)).max(LoggedAnswer.byWeight(reader));
        }
        if (span.isBeatless()) {
            return own.or(() -> Optional.of(around));
        }
        Optional<LoggedAnswer> telling = own.filter(said -> said.answer().saysWhatItIs());
        boolean outweighs = telling.filter(said -> said.answer().origin().given() == Origin.Given.SINGLY
                        && (Readers.isOwn(said.reviewer(), reader) || !Readers.isOwn(around.reviewer(), reader)))
                .isPresent();
        if (outweighs || label == BeatLabel.UNKNOWN) {
            return own;
        }
        return span.imposedOn((label == BeatLabel.NO_BEAT ? own : telling)
                        .map(said -> said.answer().meaning())
                        .orElse(label))
                .map(imposed ->
                        new LoggedAnswer(around.entry(), around.answer().as(Answer.Kind.BEAT, imposed.symbol())))
                .or(() -> own);
    }

    /** Whether a marked rhythm would overrule this answer on the beat at a sample. */
    public boolean overrules(long sample, Answer answer) {
        return answer.origin().given() != Origin.Given.SINGLY
                && answer.kind() != Answer.Kind.PRESENT
                && spanAt(sample)
                        .flatMap(span -> span.imposedOn(answer.meaning()))
                        .filter(imposed -> imposed != answer.meaning())
                        .isPresent();
    }

    /** Another beat or place within reach of a sample, from which a new answer there must be told apart. */
    public Optional<Long> neighbourOf(long sample) {
        List<Place> near = places(sample - beatRow.reach(), sample + beatRow.reach());
        if (beatRow.isAlone(sample)
                && (near.isEmpty() || (near.size() == 1 && near.get(0).sample() == sample))) {
            return Optional.empty();
        }
        return Stream.concat(
                        beatRow.beatsNear(sample).boxed(),
                        near.stream()
                                .filter(place -> !place.answers().isEmpty() && !beatRow.isMark(place.sample()))
                                .map(Place::sample))
                .filter(other -> other != sample)
                .min(Comparator.comparingLong(other -> Math.abs(other - sample)));
    }

    /** Returns a hint for each beat that was answered as normal, paced or ventricular as part of a group. */
    public FrozenHints hints() {
        Map<BeatLabel, Hints.Kind> kinds = Map.of(
                BeatLabel.NORMAL,
                Hints.Kind.NORMAL,
                BeatLabel.PACED,
                Hints.Kind.PACED,
                BeatLabel.VENTRICULAR,
                Hints.Kind.VENTRICULAR);
        NavigableMap<Long, Hints.Kind> hints = new TreeMap<>();
        places.forEach(place -> place.answer()
                .filter(answer -> answer.origin().given() == Origin.Given.GROUP)
                .map(answer -> kinds.get(answer.meaning()))
                .ifPresent(kind -> hints.put(place.sample(), kind)));
        return FrozenHints.of(hints);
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

    /** Returns for each tag the samples of the beats that have it, and those at which its spans start. */
    public SortedMap<String, SortedSet<Long>> tagged() {
        SortedMap<String, SortedSet<Long>> tagged = new TreeMap<>();
        BiConsumer<List<String>, Long> add = (tags, sample) -> tags.forEach(
                tag -> tagged.computeIfAbsent(tag, name -> new TreeSet<>()).add(sample));
        places.forEach(place -> add.accept(place.tags(), place.sample()));
        spans.values()
                .forEach(span -> add.accept(
                        span.said().entry().decision().tags(), span.said().sample()));
        return tagged;
    }
}
