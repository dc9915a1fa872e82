package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;

/** A detector's beats lined up with the reference's, in time order, and the reference's rhythms. */
public record Comparison(List<ComparedBeat> beats, List<Rhythm> rhythms) {
    /** Two marks at most this far apart can be one beat, by EC57. */
    public static final double SAME_BEAT_SECONDS = BeatMatcher.WINDOW_SECONDS;

    /**
     * Lines up {@code detections}, which rise, by EC57 matching from sample 0.
     *
     * @param expected the right label for a reference beat; empty for a kind that is not judged
     */
    public static Comparison of(
            Reference reference,
            long[] detections,
            double rateHz,
            long length,
            Function<AnnotationType, Optional<BeatClass>> expected) {
        List<ComparedBeat> beats = new ArrayList<>();
        BitSet placed = new BitSet();
        if (reference.hasBeats()) {
            List<Annotation> marks = reference.marks().all();
            AnnotationType normal = BeatClass.N.type();
            List<Annotation> test = Arrays.stream(detections)
                    .mapToObj(sample -> Annotation.of(sample, normal))
                    .toList();
            for (BeatMatcher.Pair pair : BeatMatcher.match(marks, test, rateHz, 0, length)) {
                Annotation mark = pair.reference() < 0 ? null : marks.get(pair.reference());
                if (mark != null && mark.type().isBeat()) {
                    BeatClass right = expected.apply(mark.type()).orElse(null);
                    beats.add(new ComparedBeat(mark.sample(), mark, pair.test(), right, right != null));
                } else if (pair.test() >= 0) {
                    beats.add(new ComparedBeat(detections[pair.test()], null, pair.test(), null, true));
                }
                if (pair.test() >= 0) {
                    placed.set(pair.test());
                }
            }
        }
        for (int i = placed.nextClearBit(0); i < detections.length; i = placed.nextClearBit(i + 1)) {
            beats.add(new ComparedBeat(detections[i], null, i, null, false));
        }
        beats.sort(Comparator.comparingLong(ComparedBeat::sample));
        return new Comparison(List.copyOf(beats), reference.rhythms());
    }

    /** The index of the first beat at or after a sample; the number of beats if there is none. */
    public int firstFrom(long sample) {
        return Sorted.firstFrom(beats, ComparedBeat::sample, (double) sample);
    }

    /** The index of the beat nearest to a sample; -1 if there are no beats. */
    public int nearest(long sample) {
        return Sorted.nearest(beats, ComparedBeat::sample, (double) sample);
    }
}
