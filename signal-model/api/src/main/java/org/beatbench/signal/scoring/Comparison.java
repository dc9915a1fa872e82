package org.beatbench.signal.scoring;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.PackedMarks;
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
        if (!reference.hasBeats()) {
            return new Comparison(ComparedBeats.unjudged(detections), reference.rhythms());
        }
        List<Annotation> marks = reference.marks().all();
        ComparedBeats.Builder beats = new ComparedBeats.Builder();
        BitSet placed = new BitSet();
        BeatMatcher.match(marks, PackedMarks.of(detections, BeatClass.N.type()), rateHz, 0, length, pair -> {
            Annotation mark = pair.reference() < 0 ? null : marks.get(pair.reference());
            if (mark != null && mark.type().isBeat()) {
                BeatClass right = expected.apply(mark.type()).orElse(null);
                beats.add(mark.sample(), pair.reference(), pair.test(), right, right != null);
            } else if (pair.test() >= 0) {
                beats.add(detections[pair.test()], -1, pair.test(), null, true);
            }
            if (pair.test() >= 0) {
                placed.set(pair.test());
            }
        });
        for (int i = placed.nextClearBit(0); i < detections.length; i = placed.nextClearBit(i + 1)) {
            beats.add(detections[i], -1, i, null, false);
        }
        return new Comparison(beats.among(marks), reference.rhythms());
    }

    /** The index of the first beat at or after a sample; the number of beats if there is none. */
    public int firstFrom(long sample) {
        return Sorted.firstWhere(beats.size(), index -> ComparedBeats.sample(beats, index) >= sample);
    }

    /** The index of the beat nearest to a sample; -1 if there are no beats. */
    public int nearest(long sample) {
        return Sorted.nearest(beats.size(), index -> (double) ComparedBeats.sample(beats, index), (double) sample);
    }
}
