package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.beatbench.signal.Progress;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.engine.LayerFacts;
import org.beatbench.signal.record.EcgRecord;

/** A detector that scores given beats with a model. */
public interface BeatClassifier extends Detector {
    ModelFacts model();

    BeatScores score(LeadBeats beats, Engine engine, Progress progress);

    /** Reads single beats by their index. A classifier that can do so without scoring all of them should. */
    default IntFunction<Probe.Reading> reader(LeadBeats beats, Engine engine) {
        return score(beats, engine, Progress.NONE)::reading;
    }

    /** The engine that runs this model where the user has chosen {@code wanted}: that one, unless it cannot. */
    default Engine engineFor(Engine wanted) {
        return wanted;
    }

    /** Says why another engine than {@code wanted} runs this model; empty if that one does. */
    default Optional<String> engineNotice(Engine wanted) {
        return Optional.of(engineFor(wanted).id())
                .filter(used -> !used.equals(wanted.id()))
                .map(used -> id() + " runs on the " + used + " engine, not on " + wanted.id());
    }

    /** Empty unless the firmware can make this classifier's inputs from raw samples by itself. */
    default Optional<DeviceChain> chain() {
        return Optional.empty();
    }

    /** Whether this record shaped the classifier other than through its model's card: its design, or its screening. */
    default boolean wasDesignedOn(EcgRecord record) {
        return false;
    }

    /** What the beats that a finder brings go through first; empty if this classifier takes them all. */
    default Optional<Screener> screener() {
        return Optional.empty();
    }

    /** Whether its label Q means a paced beat. Such a classifier also follows the {@link Hints} that it is given. */
    default boolean tellsPaced() {
        return false;
    }

    /** False if the beats' times are enough for it. */
    default boolean needsSignal() {
        return true;
    }

    /** Sixteen digits that stand for how a user's card feeds and reads the model; empty for any other classifier. */
    default Optional<String> cardHash() {
        return Optional.empty();
    }

    /** The model's layers, with what they do on a sample of these beats; none if it does not tell. */
    default List<LayerFacts> layers(Optional<LeadBeats> beats, Progress progress) {
        return List.of();
    }

    default Optional<ModelSheet> sheet() {
        return Optional.empty();
    }

    /** The same beats, one at a time, for comparing engines and boards; empty if the model is not an int8 .tflite file. */
    default Optional<Probe> probe(LeadBeats beats) {
        return Optional.empty();
    }

    /** The same classifier with another .tflite file, if the card beside that file is one of this classifier's. */
    default Optional<BeatClassifier> withModel(Path file) {
        return Optional.empty();
    }
}
