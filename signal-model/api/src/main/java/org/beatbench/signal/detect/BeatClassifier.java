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
    /** Returns the facts of the model: its hash, its classes, its threshold and the records that shaped it. */
    ModelFacts model();

    /** Scores the beats by running the model on {@code engine}. The result has one entry for each beat, in order. */
    BeatScores score(LeadBeats beats, Engine engine, Progress progress);

    /**
     * Returns a function that scores and explains one beat, given its index. The default scores all beats first, so
     * override it if one beat can be scored alone.
     */
    default IntFunction<Probe.Reading> reader(LeadBeats beats, Engine engine) {
        return score(beats, engine, Progress.NONE)::reading;
    }

    /** Returns the engine that runs this model: the user's choice {@code wanted}, unless that one cannot run it. */
    default Engine engineFor(Engine wanted) {
        return wanted;
    }

    /** Returns a notice for the user if another engine than {@code wanted} runs this model; empty otherwise. */
    default Optional<String> engineNotice(Engine wanted) {
        String used = engineFor(wanted).id();
        if (used.equals(wanted.id())) {
            return Optional.empty();
        }
        return Optional.of(id() + " runs on the " + used + " engine, not on " + wanted.id());
    }

    /** Returns the steps by which firmware makes this classifier's inputs from raw samples; empty if it cannot. */
    default Optional<DeviceChain> chain() {
        return Optional.empty();
    }

    /**
     * Whether this record informed the classifier's design or trained its screening. Records that the model's card
     * lists need not be reported here.
     */
    default boolean wasDesignedOn(EcgRecord record) {
        return false;
    }

    /** Returns the screener that a beat finder's beats pass before they are classified; empty if all are classified. */
    default Optional<Screener> screener() {
        return Optional.empty();
    }

    /**
     * Whether the label Q means a paced beat. Such a classifier must also follow the {@link Hints} that it is given.
     */
    default boolean tellsPaced() {
        return false;
    }

    /** Whether the classifier reads the lead's samples. It is false if the beats' times are enough. */
    default boolean needsSignal() {
        return true;
    }

    /**
     * Returns a 16-digit hash of the settings by which a user's own card feeds and reads the model; empty for a
     * classifier without such a card.
     */
    default Optional<String> cardHash() {
        return Optional.empty();
    }

    /**
     * Returns the model's layers, measured on a sample of {@code beats} if any are given. The list is empty if the
     * classifier does not report its layers.
     */
    default List<LayerFacts> layers(Optional<LeadBeats> beats, Progress progress) {
        return List.of();
    }

    /** Returns the model's size, cost and card for display; empty if the classifier does not report them. */
    default Optional<ModelSheet> sheet() {
        return Optional.empty();
    }

    /**
     * Returns a probe that runs these beats one at a time, for comparing engines and boards; empty if the model is not
     * an int8 .tflite file.
     */
    default Optional<Probe> probe(LeadBeats beats) {
        return Optional.empty();
    }

    /**
     * Returns this classifier with the model in another .tflite file; empty unless the card beside that file is one of
     * this classifier's.
     */
    default Optional<BeatClassifier> withModel(Path file) {
        return Optional.empty();
    }
}
