package org.beatbench.signal.findings.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.filter.Signals;

/** Finds AF episodes, pauses, and the patterns that ectopic beats of one class make among normal ones. */
public final class RhythmEvents {
    public static final double PAUSE_SECONDS = 2;

    /** A longer interval counts as lost signal, not as a pause. */
    public static final double LONGEST_PAUSE_SECONDS = 60;

    /** The edges of lost time are known only to a second or so, so a pause beside it must be this long. */
    private static final double STANDSTILL_SECONDS = 4;

    /** The fewest ectopic beats that make a run, a bigeminy or a trigeminy. */
    private static final int FEWEST = 3;

    private RhythmEvents() {}

    /**
     * Finds the events in the detector's labels, in time order. A beat that is paced or was not scored belongs to no
     * pattern.
     */
    public static List<RhythmEvent> of(Findings findings) {
        Detection detection = findings.detection();
        long[] samples = detection.samples();
        List<RhythmEvent> events = new ArrayList<>(pauses(detection, samples));
        for (Rhythm episode : Episodes.of(detection, findings.threshold())) {
            int first = Sorted.firstWhere(samples.length, beat -> samples[beat] > episode.from());
            int end = Sorted.firstWhere(samples.length, beat -> samples[beat] > episode.to());
            events.add(new RhythmEvent(
                    RhythmEvent.AF,
                    RhythmClassifier.AF,
                    samples[Math.max(0, Math.min(first, end - 1))],
                    episode.from(),
                    episode.to(),
                    end - first));
        }
        detection.input().screening().ifPresent(screening -> {
            screening.fibrillation().all().forEach(period -> events.add(withoutBeats(RhythmEvent.VF, period)));
            screening.unreadable().all().forEach(period -> events.add(withoutBeats(RhythmEvent.UNREADABLE, period)));
            Periods lost = screening.lost();
            IntStream.range(1, samples.length)
                    .filter(beat -> lost.meets(samples[beat - 1], samples[beat]))
                    .forEach(beat -> standstills(
                                    samples[beat - 1],
                                    samples[beat],
                                    lost,
                                    detection.record().rateHz())
                            .all()
                            .forEach(period -> events.add(withoutBeats(RhythmEvent.PAUSE, period))));
        });
        for (int first = 0, end; first < samples.length && !detection.isRhythmic(); first = end) {
            end = first + 1;
            while (end < samples.length && !detection.input().followsBreak(end)) {
                end++;
            }
            events.addAll(patterns(
                    Arrays.copyOfRange(samples, first, end),
                    IntStream.range(first, end)
                            .mapToObj(beat -> letter(findings, beat))
                            .collect(Collectors.joining())));
        }
        events.sort(Comparator.comparingLong(RhythmEvent::from));
        return events;
    }

    /** Returns the pauses in an interval that also holds {@code lost} time, such as asystole after fibrillation. */
    public static Periods standstills(long from, long to, Periods lost, double rateHz) {
        return Periods.between(from, to)
                .minus(lost)
                .where(part -> part.length() >= STANDSTILL_SECONDS * rateHz
                        && part.length() <= LONGEST_PAUSE_SECONDS * rateHz);
    }

    private static RhythmEvent withoutBeats(String kind, Periods.Period period) {
        return new RhythmEvent(kind, BeatClass.N, period.from(), period.from(), period.to(), 0);
    }

    private static String letter(Findings findings, int beat) {
        Detection detection = findings.detection();
        return Float.isNaN(detection.scores().scores()[beat]) || detection.isPaced(beat, findings.threshold())
                ? "?"
                : detection.scores().label(beat, findings.threshold()).name();
    }

    /** Finds the couplets, runs, bigeminy and trigeminy. {@code labels} has one class letter for each beat. */
    public static List<RhythmEvent> patterns(long[] samples, String labels) {
        List<RhythmEvent> events = new ArrayList<>();
        for (BeatClass kind : List.of(BeatClass.S, BeatClass.V, BeatClass.Q)) {
            char letter = kind.name().charAt(0);
            List<String> names = List.of("run", "bigeminy", "trigeminy");
            for (int period = 1; period <= names.size(); period++) {
                for (int first = labels.indexOf(letter); first >= 0; ) {
                    int last = first;
                    while (repeats(labels, last, period)) {
                        last += period;
                    }
                    int count = (last - first) / period + 1;
                    if (count >= FEWEST || (period == 1 && count == 2)) {
                        events.add(new RhythmEvent(
                                count == 2 ? "couplet" : names.get(period - 1),
                                kind,
                                samples[first],
                                samples[first],
                                samples[last],
                                last - first + 1));
                    }
                    first = labels.indexOf(letter, last + 1);
                }
            }
        }
        return events;
    }

    /** Whether the same label comes again after {@code period} beats, with only N between. */
    private static boolean repeats(String labels, int at, int period) {
        return labels.startsWith("N".repeat(period - 1) + labels.charAt(at), at + 1);
    }

    private static List<RhythmEvent> pauses(Detection detection, long[] samples) {
        LeadBeats beats = LeadBeats.of(detection.signal(), samples);
        return IntStream.range(1, samples.length)
                .filter(beat -> beats.intervalSeconds(beat) >= PAUSE_SECONDS
                        && beats.intervalSeconds(beat) <= LONGEST_PAUSE_SECONDS
                        && detection
                                .input()
                                .screening()
                                .map(screening -> screening.lostWithin(samples[beat - 1], samples[beat]) == 0)
                                .orElseGet(() -> detection.lead() < 0
                                        || Signals.gaps(detection.signal(), samples[beat - 1], samples[beat])
                                                .all()
                                                .isEmpty()))
                .mapToObj(beat -> new RhythmEvent(
                        RhythmEvent.PAUSE, BeatClass.N, samples[beat], samples[beat - 1], samples[beat], 1))
                .toList();
    }
}
