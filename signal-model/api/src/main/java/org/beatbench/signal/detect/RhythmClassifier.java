package org.beatbench.signal.detect;

import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;

/**
 * A classifier of atrial fibrillation, which needs only beat times. A beat's score is that of the interval that ends at
 * it, and its label is {@link #AF} or N. A run of flagged beats is an episode.
 */
public interface RhythmClassifier extends BeatClassifier {
    BeatClass AF = BeatClass.Q;

    @Override
    default boolean needsSignal() {
        return false;
    }

    /** Expects nothing of any beat type, since beats are judged by the reference's rhythm. */
    @Override
    default Optional<BeatClass> expected(AnnotationType type) {
        return Optional.empty();
    }
}
