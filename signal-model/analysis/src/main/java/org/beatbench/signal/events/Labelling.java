package org.beatbench.signal.events;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.record.EcgRecord;

/**
 * The beats and episodes of a record according to one source, called a side: a detector, an annotator, or either with a
 * review applied.
 *
 * @param samples the beats, rising
 * @param sought the kinds of episode that this side looks for; a reviewer may add some of others
 * @param marked what a review adds
 * @param vocabulary the labels that this side can give; empty if it has no beats to give
 */
public record Labelling(
        double rateHz,
        long length,
        long[] samples,
        List<BeatLabel> labels,
        Map<EventKind, Periods> episodes,
        Set<EventKind> sought,
        Marked marked,
        Set<BeatLabel> vocabulary) {
    /**
     * The times that a reviewer has singled out.
     *
     * @param doubted an interval that touches these feeds no pause, rate or variability
     * @param tachycardias each of these is one event, whatever runs its beats would make
     */
    public record Marked(Periods ambiguous, Periods doubted, Periods tachycardias) {
        static final Marked NONE = new Marked(Periods.NONE, Periods.NONE, Periods.NONE);
    }

    /** As in bxb, a quality mark with both of these bits says that the signal cannot be read. */
    private static final int SHUTDOWN_BITS = 0x30;

    /** Returns a detector's labelling. Its labels are looked up when they are asked for, so it costs little to make. */
    static Labelling of(Findings findings, Survey survey) {
        Detection detection = findings.detection();
        Map<EventKind, Periods> episodes = new EnumMap<>(Map.of(EventKind.UNREADABLE, survey.gaps()));
        detection.input().screening().ifPresent(screening -> {
            episodes.put(EventKind.UNREADABLE, screening.unreadable());
            episodes.put(EventKind.VF, screening.fibrillation());
        });
        survey.fibrillation().ifPresent(found -> episodes.put(EventKind.AF, found));
        Vocabulary words = Vocabulary.of(detection.detector());
        boolean typed = words != Vocabulary.RHYTHM;
        Set<BeatLabel> vocabulary = Stream.concat(
                        Vocabulary.classesOf(detection.detector()).stream(),
                        words == Vocabulary.WITH_PACED ? Stream.of(BeatClass.Q) : Stream.empty())
                .map(kind -> typed ? words.label(kind) : BeatLabel.UNTYPED)
                .collect(Collectors.toSet());
        long[] samples = detection.samples();
        BeatScores scores = detection.scores();
        List<BeatLabel> labels = LazyList.of(
                samples.length,
                beat -> typed
                        ? words.label(scores.label(beat, findings.threshold()), scores.scores()[beat])
                        : BeatLabel.UNTYPED);
        return new Labelling(
                detection.record().rateHz(),
                lengthOf(detection.record(), samples.length == 0 ? 0 : samples[samples.length - 1]),
                samples,
                labels,
                episodes,
                episodes.keySet(),
                Marked.NONE,
                vocabulary);
    }

    /**
     * Returns the reference's labelling. The beats of {@code qrs} have no types, and an annotator without rhythm marks
     * says nothing of rhythms.
     */
    public static Labelling of(EcgRecord record, Reference reference) {
        List<Annotation> marks = reference.marks().all();
        long length = lengthOf(
                record, marks.isEmpty() ? 0 : marks.get(marks.size() - 1).sample());
        boolean typed = !reference.annotator().equals("qrs")
                || marks.stream()
                        .anyMatch(mark -> mark.type().isBeat() && !mark.symbol().equals("N"));
        List<Annotation> all = reference.marks().beats();
        int[] first = IntStream.range(0, all.size())
                .filter(beat ->
                        beat == 0 || all.get(beat).sample() != all.get(beat - 1).sample())
                .toArray();
        List<Annotation> beats = LazyList.of(first.length, beat -> all.get(first[beat]));

        Periods noise = between(
                marks,
                mark -> mark.text().equals(ReviewNotes.NOISE),
                mark -> mark.symbol().equals("~"),
                length);
        Periods ambiguous = between(
                marks,
                mark -> mark.text().equals(ReviewNotes.OPENING),
                mark -> mark.text().equals(ReviewNotes.CLOSING),
                length);
        Function<Annotation, BeatLabel> label = mark -> ReviewNotes.doubt(mark)
                .orElse(
                        noise.contains(mark.sample())
                                ? BeatLabel.ARTEFACT
                                : ambiguous.contains(mark.sample())
                                        ? BeatLabel.AMBIGUOUS
                                        : typed ? BeatLabel.of(mark.type()) : BeatLabel.UNTYPED);
        Periods doubted = Periods.of(marks.stream()
                        .filter(ReviewNotes::doubtsIntervals)
                        .map(mark -> new Periods.Period(mark.sample(), mark.sample() + 1)))
                .plus(noise)
                .plus(ambiguous);
        Map<EventKind, Periods> episodes = new EnumMap<>(EventKind.class);
        for (EventKind kind : EventKind.values()) {
            if (kind.rhythm().isPresent() && !reference.rhythms().isEmpty()) {
                episodes.put(
                        kind,
                        Periods.of(reference.rhythms().stream()
                                .filter(rhythm ->
                                        EventKind.ofRhythm(rhythm.text()).equals(Optional.of(kind)))
                                .map(rhythm -> new Periods.Period(rhythm.from(), rhythm.to()))));
            }
        }
        Periods flutter = Brackets.of(marks, length);
        if (!flutter.all().isEmpty()) {
            episodes.merge(EventKind.VF, flutter, Periods::plus);
        }
        episodes.merge(
                EventKind.UNREADABLE,
                between(
                                marks,
                                mark -> mark.symbol().equals("~") && (mark.subtype() & SHUTDOWN_BITS) == SHUTDOWN_BITS,
                                mark -> mark.symbol().equals("~") || mark.type().isBeat(),
                                length)
                        .plus(noise),
                Periods::plus);
        return new Labelling(
                record.rateHz(),
                length,
                beats.stream().mapToLong(Annotation::sample).toArray(),
                beats.stream().map(label).toList(),
                episodes,
                episodes.keySet(),
                new Marked(ambiguous, doubted, Periods.NONE),
                beats.isEmpty()
                        ? Set.of()
                        : typed ? EnumSet.range(BeatLabel.NORMAL, BeatLabel.UNCLASSIFIED) : Set.of(BeatLabel.UNTYPED));
    }

    private static long lengthOf(EcgRecord record, long lastMark) {
        return record.length() > 0 ? record.length() : lastMark;
    }

    private static Periods between(
            List<Annotation> marks, Predicate<Annotation> opens, Predicate<Annotation> closes, long length) {
        Stream.Builder<Periods.Period> periods = Stream.builder();
        Annotation open = null;
        for (Annotation mark : marks) {
            if (opens.test(mark)) {
                open = open == null ? mark : open;
            } else if (open != null && closes.test(mark)) {
                periods.add(new Periods.Period(open.sample(), mark.sample()));
                open = null;
            }
        }
        if (open != null) {
            periods.add(new Periods.Period(open.sample(), length));
        }
        return Periods.of(periods.build());
    }

    public Periods episodes(EventKind kind) {
        return episodes.getOrDefault(kind, Periods.NONE);
    }

    /** The index of the first beat at or after a sample. */
    public int firstFrom(long sample) {
        return Sorted.firstWhere(samples.length, beat -> samples[beat] >= sample);
    }

    /** Returns an AF detector's labelling of the same record, which has episodes but no beats. */
    public Labelling onlyFibrillation(Periods found, Periods unreadable) {
        Map<EventKind, Periods> own = Map.of(EventKind.AF, found, EventKind.UNREADABLE, unreadable);
        return new Labelling(rateHz, length, new long[0], List.of(), own, own.keySet(), Marked.NONE, Set.of());
    }

    /** Returns this labelling with the detected AF added, unless it looks for AF itself. */
    public Labelling orFibrillation(Periods found) {
        Map<EventKind, Periods> all = new EnumMap<>(episodes);
        all.putIfAbsent(EventKind.AF, found);
        return new Labelling(rateHz, length, samples, labels, all, all.keySet(), marked, vocabulary);
    }
}
