package org.beatbench.signal.scoring;

import java.util.List;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;

/**
 * Judges beats by the rhythm that the reference has in the interval before each, whatever the reference's own beats.
 */
public final class RhythmComparison {
    private RhythmComparison() {}

    /** Judges each beat where the reference names a rhythm. {@code af} is the right label in atrial fibrillation. */
    public static Comparison of(Reference reference, long[] beats, double rateHz, BeatClass af) {
        if (reference.marks().all().isEmpty() && reference.rhythms().isEmpty()) {
            return new Comparison(ComparedBeats.unjudged(beats), List.of());
        }
        List<Annotation> marks = reference.marks().beats();
        ComparedBeats.Builder compared = new ComparedBeats.Builder();
        for (int beat = 0; beat < beats.length; beat++) {
            long sample = beats[beat];
            int nearest = Sorted.nearest(marks, Annotation::sample, (double) sample);
            boolean same = nearest >= 0
                    && Math.abs(marks.get(nearest).sample() - sample) <= BeatMatcher.WINDOW_SECONDS * rateHz;
            BeatClass right = Rhythm.at(reference.rhythms(), (beats[Math.max(0, beat - 1)] + sample) / 2)
                    .map(rhythm -> rhythm.isAtrialFibrillation() ? af : BeatClass.N)
                    .orElse(null);
            compared.add(sample, same ? nearest : -1, beat, right, right != null);
        }
        return new Comparison(compared.among(marks), reference.rhythms());
    }
}
