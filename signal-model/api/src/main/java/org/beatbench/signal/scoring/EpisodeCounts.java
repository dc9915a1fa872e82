package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.Rhythm;

/**
 * Episodes of atrial or ventricular fibrillation and their time, as PhysioNet's epicmp counts them. Any overlap matches
 * an episode.
 */
public record EpisodeCounts(
        long referenceMatched,
        long referenceEpisodes,
        long testMatched,
        long testEpisodes,
        long overlapSamples,
        long referenceSamples,
        long testSamples) {
    public static final EpisodeCounts NONE = new EpisodeCounts(0, 0, 0, 0, 0, 0, 0);

    private record Episode(long from, long to) {}

    /** Compares atrial fibrillation from sample {@code start} to {@code end}. */
    public static EpisodeCounts of(List<Annotation> reference, List<Annotation> test, long start, long end) {
        return compared(clipped(atrial(reference, end), start, end), clipped(atrial(test, end), start, end));
    }

    /** Compares ventricular flutter and fibrillation from sample {@code start} to {@code end}. */
    public static EpisodeCounts ofVentricular(List<Annotation> reference, List<Annotation> test, long start, long end) {
        return compared(clipped(ventricular(reference, end), start, end), clipped(ventricular(test, end), start, end));
    }

    private static List<Episode> ventricular(List<Annotation> marks, long end) {
        return Brackets.orRhythms(marks, end).all().stream()
                .map(period -> new Episode(period.from(), period.to()))
                .toList();
    }

    private static EpisodeCounts compared(List<Episode> real, List<Episode> claimed) {
        long[] ofReal = overlaps(real, claimed);
        return new EpisodeCounts(
                matched(ofReal),
                real.size(),
                matched(overlaps(claimed, real)),
                claimed.size(),
                Arrays.stream(ofReal).sum(),
                samples(real),
                samples(claimed));
    }

    private static List<Episode> atrial(List<Annotation> marks, long end) {
        List<Episode> episodes = new ArrayList<>();
        boolean inside = false;
        for (Rhythm rhythm : Rhythm.of(marks, end)) {
            if (rhythm.isAtrialFibrillation()) {
                episodes.add(
                        new Episode(inside ? episodes.remove(episodes.size() - 1).from : rhythm.from(), rhythm.to()));
            }
            inside = rhythm.isAtrialFibrillation();
        }
        return episodes;
    }

    private static List<Episode> clipped(List<Episode> episodes, long start, long end) {
        return episodes.stream()
                .filter(episode -> episode.to >= start && episode.from < end && start < end)
                .map(episode -> new Episode(Math.max(start, episode.from), Math.min(end, episode.to)))
                .toList();
    }

    private static long[] overlaps(List<Episode> episodes, List<Episode> others) {
        return episodes.stream()
                .mapToLong(episode ->
                        others
                                .subList(Sorted.firstFrom(others, Episode::to, (double) episode.from), others.size())
                                .stream()
                                .takeWhile(other -> other.from < episode.to)
                                .mapToLong(other -> Math.min(episode.to, other.to) - Math.max(episode.from, other.from))
                                .sum())
                .toArray();
    }

    private static long matched(long[] overlaps) {
        return Arrays.stream(overlaps).filter(overlap -> overlap > 0).count();
    }

    private static long samples(List<Episode> episodes) {
        return episodes.stream().mapToLong(episode -> episode.to - episode.from).sum();
    }

    public EpisodeCounts plus(EpisodeCounts other) {
        return new EpisodeCounts(
                referenceMatched + other.referenceMatched,
                referenceEpisodes + other.referenceEpisodes,
                testMatched + other.testMatched,
                testEpisodes + other.testEpisodes,
                overlapSamples + other.overlapSamples,
                referenceSamples + other.referenceSamples,
                testSamples + other.testSamples);
    }

    public double episodeSensitivity() {
        return Confusion.percent(referenceMatched, referenceEpisodes);
    }

    public double episodePrecision() {
        return Confusion.percent(testMatched, testEpisodes);
    }

    public double durationSensitivity() {
        return Confusion.percent(overlapSamples, referenceSamples);
    }

    public double durationPrecision() {
        return Confusion.percent(overlapSamples, testSamples);
    }
}
