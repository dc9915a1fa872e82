package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;

/**
 * A synthetic reference and a faulty annotator's version of it. The figures of {@link WfdbFiguresTest} hold for exactly
 * these marks, so only {@link Random#nextInt(int)} draws them: its results are the same on every JVM. The cases in
 * which Beatbench departs from the two programs are left to {@link WfdbDeparturesTest}.
 *
 * @param length the record's samples, or 0 if its header does not give them
 */
record SeededPair(int rateHz, int fromSeconds, long length, List<Annotation> reference, List<Annotation> test) {
    /** At 190 and 250 Hz the match window ends on half a sample. */
    private static final int[] RATES_HZ = {128, 190, 250, 257, 360, 500, 1000};

    private static final int[] FROM_SECONDS = {300, 0, 20, 300, 7};
    private static final int SCORED_SECONDS = 60;

    /** These are all the beat symbols, a flutter wave and two marks that are no beats. */
    private static final List<AnnotationType> TYPES = "NNNNNNLRBaJASjenVVErFF/Q?f!x|"
            .chars()
            .mapToObj(symbol -> AnnotationType.of(Character.toString(symbol)))
            .toList();

    private static final List<String> RHYTHMS = List.of("(AFIB", "(AFIB", "(AFIB2", "(N", "(N", "(AFL", "(AF", "(J");

    long start() {
        return (long) fromSeconds * rateHz;
    }

    /** Returns beats that are missed, added, shifted and relabelled, among shutdowns and fibrillation. */
    static SeededPair ofBeats(int seed) {
        Random random = new Random(seed);
        int rateHz = RATES_HZ[seed % RATES_HZ.length];
        int fromSeconds = FROM_SECONDS[seed % FROM_SECONDS.length];
        int start = fromSeconds * rateHz;
        int end = start + SCORED_SECONDS * rateHz;
        int window = (15 * rateHz + 50) / 100;
        int step = window / 3;
        List<Annotation> reference = new ArrayList<>();
        List<Annotation> test = new ArrayList<>();
        int sample = Math.max(start - 15 * rateHz, 0) + 2 * window + 1;
        while (sample < end + rateHz) {
            // Crowded beats on a coarse grid give rivals and ties, which matter most at the edges of the scored time.
            boolean crowded = seed % 3 == 0 || Math.abs(sample - start) < rateHz || Math.abs(sample - end) < rateHz;
            AnnotationType type = type(random);
            reference.add(Annotation.of(sample, type));
            for (int left = new int[] {0, 1, 1, 1, 1, 2}[random.nextInt(6)]; left > 0; left--) {
                int shift = crowded && random.nextInt(4) > 0 ? step * random.nextInt(5) : shift(random, window);
                test.add(Annotation.of(
                        random.nextInt(2) == 0 ? sample - shift : sample + shift,
                        random.nextInt(3) == 0 ? type(random) : type));
            }
            sample += crowded ? step * (1 + random.nextInt(8)) : rateHz / 3 + random.nextInt(rateHz);
        }
        test.sort(Comparator.comparingLong(Annotation::sample));
        return new SeededPair(
                rateHz,
                fromSeconds,
                seed % 8 == 7 ? 0 : end,
                withSpans(reference, test, rateHz, random),
                withSpans(test, reference, rateHz, random));
    }

    private static AnnotationType type(Random random) {
        return TYPES.get(random.nextInt(TYPES.size()));
    }

    private static int shift(Random random, int window) {
        return switch (random.nextInt(8)) {
            case 0 -> window;
            case 1 -> window + 1;
            case 2 -> random.nextInt(2 * window);
            default -> random.nextInt(window);
        };
    }

    /** Spans lie seconds apart, and begin and end on the other file's beats or one sample beside them. */
    private static List<Annotation> withSpans(
            List<Annotation> beats, List<Annotation> other, int rateHz, Random random) {
        List<Annotation> marks = new ArrayList<>(beats);
        long last = other.get(other.size() - 1).sample();
        boolean shutdowns = false;
        boolean fibrillation = false;
        long sample = other.get(0).sample() + random.nextInt(20 * rateHz);
        while (sample < last - 6L * rateHz) {
            long from = beside(other, sample + 2, random);
            long to = beside(other, from + rateHz / 2 + random.nextInt(2 * rateHz), random);
            int kind = random.nextInt(7);
            if (kind < 2) {
                marks.add(Annotation.of(from, AnnotationType.VF_START));
                if (!fibrillation && random.nextInt(12) == 0) {
                    break;
                }
                marks.add(Annotation.of(to, AnnotationType.VF_END));
                fibrillation = true;
                if (kind == 1) {
                    // A lone shutdown mark here reaches back to the end of the fibrillation.
                    marks.removeIf(mark -> mark.sample() > to && mark.sample() < to + rateHz);
                    marks.add(quality(to + rateHz / 2, -1));
                    shutdowns = true;
                }
            } else if (!shutdowns && random.nextInt(20) == 0) {
                marks.removeIf(mark -> mark.sample() >= from);
                marks.add(quality(from, -1));
                break;
            } else {
                marks.removeIf(mark -> mark.sample() >= from && mark.sample() <= to);
                if (kind == 2) {
                    marks.add(quality((from + to) / 2, -1));
                } else {
                    // Only the first three subtypes have both bits of a shutdown.
                    marks.add(quality(from, new int[] {-1, 0x30, 0x33, 0x10, 0x23}[random.nextInt(5)]));
                    marks.add(quality(to, new int[] {0, 0x10, 0x20}[random.nextInt(3)]));
                }
                shutdowns = true;
            }
            sample = to + 5L * rateHz + random.nextInt(10 * rateHz);
        }
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return marks;
    }

    private static long beside(List<Annotation> beats, long sample, Random random) {
        long next = beats.stream()
                .mapToLong(Annotation::sample)
                .filter(beat -> beat >= sample)
                .findFirst()
                .orElse(sample);
        return next + random.nextInt(3) - 1;
    }

    private static Annotation quality(long sample, int subtype) {
        return new Annotation(sample, AnnotationType.QUALITY, subtype, 0, 0, "");
    }

    /** Returns a few beats around both edges of a scored time of three match windows. */
    static SeededPair ofEdges(int seed) {
        Random random = new Random(seed);
        int start = Score.LEARNING_SECONDS * 360;
        return new SeededPair(
                360,
                Score.LEARNING_SECONDS,
                seed % 4 == 0 ? 0 : start + 3 * 54,
                around(start, random),
                around(start, random));
    }

    /** The beats lie half a window apart, or one sample beside that, so that most distances are at a rule's limit. */
    private static List<Annotation> around(int start, Random random) {
        List<Annotation> beats = new ArrayList<>();
        for (int half = -3; half <= 8; half++) {
            if (random.nextInt(3) == 0) {
                int offset = new int[] {0, 0, 0, 0, -1, 1}[random.nextInt(6)];
                beats.add(Annotation.of(start + 27L * half + offset, type(random)));
            }
        }
        return beats;
    }

    /** Returns rhythms and brackets of fibrillation, from before the scored time until after it. */
    static SeededPair ofEpisodes(int seed) {
        Random random = new Random(seed);
        int rateHz = RATES_HZ[seed % RATES_HZ.length];
        int fromSeconds = FROM_SECONDS[seed % FROM_SECONDS.length];
        return new SeededPair(
                rateHz,
                fromSeconds,
                (long) (fromSeconds + SCORED_SECONDS) * rateHz,
                episodes(rateHz, fromSeconds, random),
                episodes(rateHz, fromSeconds, random));
    }

    /** Most marks lie on a whole second or one sample beside it, so episodes often touch each other and the edges. */
    private static List<Annotation> episodes(int rateHz, int fromSeconds, Random random) {
        List<Annotation> marks = new ArrayList<>();
        int pace = 1 + random.nextInt(8);
        int lastSecond = fromSeconds + SCORED_SECONDS - 10 + random.nextInt(20);
        for (int second = Math.max(0, fromSeconds - 10); second < lastSecond; second += 1 + random.nextInt(pace)) {
            int offset = new int[] {0, 0, 0, -1, 1, rateHz / 3}[random.nextInt(6)];
            long sample = Math.max(0, (long) second * rateHz + offset);
            marks.add(
                    switch (random.nextInt(10)) {
                        case 0, 1 -> Annotation.of(sample, AnnotationType.VF_START);
                        case 2, 3 -> Annotation.of(sample, AnnotationType.VF_END);
                        case 4 -> random.nextInt(2) == 0 ? quality(sample, -1) : Annotation.of(sample, type(random));
                        default -> Annotation.rhythm(sample, RHYTHMS.get(random.nextInt(RHYTHMS.size())));
                    });
        }
        return marks;
    }
}
