package org.beatbench.detectors.own;

import org.beatbench.signal.detect.BeatClassifier;
import java.util.Optional;

/** A detector that is a user's model. */
interface OwnDetector extends BeatClassifier {
 OwnModel own();

 @Override default String id() { return own().id(); }

 @Override default String title() { return id(); }

 @Override default Optional<String> cardHash() { return Optional.of(own().cardHash()); }
}
