package org.beatbench.signal.findings;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.record.EcgRecord;

/**
 * The beats and episodes of a record according to one source, called a side: a detector, an annotator, or either with a
 * review applied.
 *
 * @param samples the beats, rising
 * @param sought the kinds of episode that this side looks for; a reviewer may add some of others
 * @param ambiguous what a reviewer could not decide
 * @param vocabulary the labels that this side can give; empty if it has no beats to give
 */
public record Labelling(
        double rateHz,
        long length,
        long[] samples,
        List<BeatLabel> labels,
        Map<EventKind, Periods> episodes,
        Set<EventKind> sought,
        Periods ambiguous,
        Set<BeatLabel> vocabulary) {
    /** As in bxb, a quality mark with both of these bits says that the signal cannot be read. */
    private static final int SHUTDOWN_BITS = 0x30;

    public static Labelling of(Findings findings, Survey survey) {
        Detection detection = findings.detection();
        Map<EventKind, Periods> episodes = new EnumMap<>(Map.of(EventKind.UNREADABLE, survey.gaps()));
        detection.input().screening().ifPresent(screening -> {
            episodes.put(EventKind.UNREADABLE, screening.unreadable());
            episodes.put(EventKind.VF, screening.fibrillation());
        });
        survey.fibrillation().ifPresent(found -> episodes.put(EventKind.AF, found));
        Set<BeatLabel> vocabulary = EnumSet.noneOf(BeatLabel.class);
        if (detection.detector() instanceof BeatFinder || detection.isRhythmic()) {
            vocabulary.add(BeatLabel.UNTYPED);
        } else {
            boolean twoWay = BeatWords.isTwoWay(detection.detector());
            detection
                    .model()
                    .map(ModelFacts::classes)
                    .orElse(List.of(BeatClass.values()))
                    .forEach(kind ->
                            vocabulary.add(twoWay && kind == BeatClass.Q ? BeatLabel.ABNORMAL : BeatLabel.of(kind)));
        }
        if (BeatWords.tellsPaced(detection.detector())) {
            vocabulary.add(BeatLabel.PACED);
        }
        long[] samples = detection.samples();
        return new Labelling(
                detection.record().rateHz(),
                lengthOf(detection.record(), samples.length == 0 ? 0 : samples[samples.length - 1]),
                samples,
                IntStream.range(0, samples.length)
                        .mapToObj(beat -> guessed(BeatLabel.of(findings, beat), samples[beat], episodes))
                        .toList(),
                episodes,
                episodes.keySet(),
                Periods.NONE,
                vocabulary);
    }

    /** Turns a detector's S into {@code EARLY_IN_AF} within AF, and back outside it. Other labels are unchanged. */
    public static BeatLabel guessed(BeatLabel label, long sample, Map<EventKind, Periods> episodes) {
        if (label != BeatLabel.SUPRAVENTRICULAR && label != BeatLabel.EARLY_IN_AF) {
            return label;
        }
        return episodes.getOrDefault(EventKind.AF, Periods.NONE).meets(sample - 1, sample + 1)
                ? BeatLabel.EARLY_IN_AF
                : BeatLabel.SUPRAVENTRICULAR;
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
        NavigableMap<Long, BeatLabel> beats = new TreeMap<>();
        reference
                .marks()
                .beats()
                .forEach(mark ->
                        beats.putIfAbsent(mark.sample(), typed ? BeatLabel.of(mark.type()) : BeatLabel.UNTYPED));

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
                        length),
                Periods::plus);
        return new Labelling(
                record.rateHz(),
                length,
                beats.keySet().stream().mapToLong(sample -> sample).toArray(),
                List.copyOf(beats.values()),
                episodes,
                episodes.keySet(),
                Periods.NONE,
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
        return new Labelling(rateHz, length, new long[0], List.of(), own, own.keySet(), Periods.NONE, Set.of());
    }

    /** Returns this labelling with the detected AF added, unless it looks for AF itself. */
    public Labelling orFibrillation(Periods found) {
        Map<EventKind, Periods> all = new EnumMap<>(episodes);
        all.putIfAbsent(EventKind.AF, found);
        return new Labelling(rateHz, length, samples, labels, all, all.keySet(), ambiguous, vocabulary);
    }
}
