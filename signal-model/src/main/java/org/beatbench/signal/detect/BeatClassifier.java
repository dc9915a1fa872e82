package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.Optional;
import org.beatbench.signal.Progress;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.Signal;

/** A detector that scores given beats with a model. */
public interface BeatClassifier extends Detector {
    ModelFacts model();

    /** Scores the beats at the rising samples {@code beats} of a lead in millivolts. */
    BeatScores score(Signal lead, long[] beats, Engine engine, Progress progress);

    /** The same beats, one at a time, for comparing engines and boards; empty if the model is not an int8 .tflite file. */
    default Optional<Probe> probe(Signal lead, long[] beats) {
        return Optional.empty();
    }

    /** The same classifier with another .tflite file, if the card beside that file is one of this classifier's. */
    default Optional<BeatClassifier> withModel(Path file) {
        return Optional.empty();
    }
}
