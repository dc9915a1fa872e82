package org.beatbench.detectors.af;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.RhythmClassifier;

/**
 * A record's RR intervals in consecutive windows, after Cinotti et al. 2025. An interval outside the limits is left
 * out. The last window reaches back, so that it is full.
 */
public final class RrWindows {
    /** A longer interval is lost signal, about which nothing is claimed. */
    static final double LONGEST_PAUSE_SECONDS = 10;

    /** The steps as a model card states them. The network reads the intervals in seconds. */
    public record Steps(int intervals, double shortestSeconds, double longestSeconds) {
        public Steps {
            if (!(intervals >= 2 && intervals <= 4000 && shortestSeconds < longestSeconds)) {
                throw new IllegalArgumentException("a count or limit in 'preprocessing' is out of range");
            }
        }

        public static Steps paper(int intervals) {
            return new Steps(intervals, 0.25, 2);
        }
    }

    private final int size;
    private final LeadBeats beats;

    /** The beats that end the intervals which are kept. */
    private final int[] kept;

    public RrWindows(Steps steps, LeadBeats beats) {
        this.beats = beats;
        size = steps.intervals();
        kept = IntStream.range(1, beats.count())
                .filter(beat -> beats.intervalSeconds(beat) >= steps.shortestSeconds()
                        && beats.intervalSeconds(beat) <= steps.longestSeconds())
                .toArray();
    }

    public int count() {
        return kept.length < size ? 0 : (kept.length + size - 1) / size;
    }

    public float[] input(int window) {
        return Values.of(size, i -> beats.intervalSeconds(kept[start(window) + i]));
    }

    /** Returns the window that decides a beat, or -1 if there is none. */
    int of(int beat) {
        return count() == 0 || beats.intervalSeconds(beat) > LONGEST_PAUSE_SECONDS
                ? -1
                : Math.min(count() - 1, Sorted.firstWhere(kept.length, i -> kept[i] >= beat) / size);
    }

    /** Returns the index of the beat's own interval in its window, or -1 if the interval was left out. */
    int placeOf(int beat) {
        int index = Arrays.binarySearch(kept, beat);
        return index < 0 ? -1 : index - start(of(beat));
    }

    public int lastBeat(int window) {
        return kept[start(window) + size - 1];
    }

    /**
     * Returns the window's rhythm, if it lies wholly in one stretch of sinus rhythm or of AF, or else empty; the paper
     * has no other windows.
     */
    public Optional<BeatClass> pureRhythm(int window, List<Rhythm> rhythms) {
        return Rhythm.at(rhythms, beats.samples()[kept[start(window)] - 1])
                .filter(rhythm -> beats.samples()[lastBeat(window)] <= rhythm.to()
                        && (rhythm.isSinus() || rhythm.isAtrialFibrillation()))
                .map(rhythm -> rhythm.isSinus() ? BeatClass.N : RhythmClassifier.AF);
    }

    private int start(int window) {
        return Math.min(window * size, kept.length - size);
    }
}
