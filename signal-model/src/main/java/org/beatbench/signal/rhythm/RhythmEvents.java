package org.beatbench.signal.rhythm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.RhythmClassifier;

/** Finds AF episodes, pauses, and the patterns that ectopic beats of one class make among normal ones. */
public final class RhythmEvents {
    public static final double PAUSE_SECONDS = 2;

    /** A longer interval is lost signal. */
    private static final double LONGEST_PAUSE_SECONDS = 60;

    /** The ectopic beats that it takes to make a run, a bigeminy or a trigeminy. */
    private static final int FEWEST = 3;

    private RhythmEvents() {}

    /** From the detector's labels, in time order. A beat that was not scored belongs to no pattern. */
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
        if (!detection.isRhythmic()) {
            events.addAll(patterns(
                    samples,
                    IntStream.range(0, samples.length)
                            .mapToObj(beat -> Float.isNaN(detection.scores().scores()[beat])
                                    ? "?"
                                    : detection
                                            .scores()
                                            .label(beat, findings.threshold())
                                            .name())
                            .collect(Collectors.joining())));
        }
        events.sort(Comparator.comparingLong(RhythmEvent::from));
        return events;
    }

    /** {@code labels} has each beat's class letter. */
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
                        && (detection.lead() < 0 || isWhole(detection.signal().read(samples[beat - 1], samples[beat]))))
                .mapToObj(beat -> new RhythmEvent(
                        RhythmEvent.PAUSE, BeatClass.N, samples[beat], samples[beat - 1], samples[beat], 1))
                .toList();
    }

    private static boolean isWhole(float[] samples) {
        return IntStream.range(0, samples.length).noneMatch(i -> Float.isNaN(samples[i]));
    }
}
