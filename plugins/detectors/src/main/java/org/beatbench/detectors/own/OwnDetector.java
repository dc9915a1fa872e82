package org.beatbench.detectors.own;

import java.util.Optional;
import org.beatbench.signal.detect.BeatClassifier;

/** A detector that is a user's model. */
interface OwnDetector extends BeatClassifier {
    OwnModel own();

    @Override
    default String id() {
        return own().id();
    }

    @Override
    default String title() {
        return id();
    }

    @Override
    default Optional<String> cardHash() {
        return Optional.of(own().cardHash());
    }
}
