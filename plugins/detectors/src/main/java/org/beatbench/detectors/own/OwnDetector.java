package org.beatbench.detectors.own;

import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.Carded;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.LeadBeats;

/** A detector that is a user's model. */
interface OwnDetector extends Carded {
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

    @Override
    default CardedClassifier with(CardedModel model) {
        return OwnModel.of(model).detector();
    }

    @Override
    default List<String> doubts(LeadBeats beats, BeatScores scores) {
        return own().doubts(beats, scores);
    }

    @Override
    default String stepsInWords() {
        return own().inWords();
    }

    @Override
    default boolean needsSignal() {
        return own().needsSignal();
    }
}
