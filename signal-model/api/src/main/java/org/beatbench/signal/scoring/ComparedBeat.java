package org.beatbench.signal.scoring;

import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/**
 * One beat as the reference, the detector or both have it. Nothing here depends on a threshold.
 *
 * @param sample the reference's position if it has the beat, else the detector's
 * @param detection the index among the detector's beats, or -1
 * @param expected the right label; null for a false beat and for one that is not judged
 */
public record ComparedBeat(
        long sample,
        @Nullable Annotation reference,
        int detection,
        @Nullable BeatClass expected,
        boolean judged) {
    public boolean detected() {
        return detection >= 0;
    }

    /** The outcome if the detector's label is {@code label}, which is null where it found no beat. */
    public Outcome outcome(@Nullable BeatClass label) {
        if (!judged) {
            return Outcome.NOT_JUDGED;
        }
        if (label == null) {
            return Outcome.BEAT_NOT_FOUND;
        }
        if (expected == null) {
            return Outcome.FALSE_BEAT;
        }
        if (expected == BeatClass.N) {
            return label == BeatClass.N ? Outcome.TRUE_NORMAL : Outcome.FALSE_ALARM;
        }
        if (label == BeatClass.N) {
            return Outcome.MISSED;
        }
        return label == expected ? Outcome.TRUE_ALARM : Outcome.WRONG_CLASS;
    }
}
