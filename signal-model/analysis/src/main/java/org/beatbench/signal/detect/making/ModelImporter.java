package org.beatbench.signal.detect.making;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.engine.Engine;

/** Makes detectors of users' own .tflite files. It is found through {@link java.util.ServiceLoader}. */
public interface ModelImporter {
    /** A setting that the model file does not state, so the user is asked. Without choices, the answer is free text. */
    record Question(String name, String title, List<String> choices, String standard) {}

    /**
     * A model file that has passed its trial run. Answers to its questions, by question name, turn it into a detector.
     */
    interface Candidate {
        /** The name of the question that selects a known pipeline, which fills in other answers. */
        String PIPELINE = "pipeline";

        /** Describes the model's inputs and outputs, and where it runs, for the user. */
        String inWords();

        /** Returns the settings that the user is asked for. */
        List<Question> questions();

        /**
         * Makes the detector that these answers describe. An unanswered question has its standard answer.
         *
         * @throws SettingException for an answer that cannot be used, or that does not fit the model
         */
        BeatClassifier detector(Map<String, String> answers);

        /**
         * Returns an answer to every question. Those not given come from the named pipeline, or else are the standard
         * ones.
         */
        default Map<String, String> completed(Map<String, String> answers) {
            Map<String, String> all = new LinkedHashMap<>();
            questions()
                    .forEach(question ->
                            all.put(question.name(), answers.getOrDefault(question.name(), question.standard())));
            return all;
        }

        /** Whether a question matters, given these answers to the others. */
        default boolean matters(String question, Map<String, String> answers) {
            return true;
        }

        /** Describes each known pipeline that fits the model's tensors, by its name and the likeliest first. */
        default Map<String, String> suggestions() {
            return Map.of();
        }

        /**
         * Returns the share of the input's values that its quantisation cuts off; empty for a model that takes floats
         * as they are.
         */
        default OptionalDouble clipped(Map<String, String> answers, LeadBeats beats) {
            return OptionalDouble.empty();
        }

        /**
         * Searches near these answers for those with which the model fits a record's labels best. Cards that are
         * written afterwards name that record.
         */
        default Map<String, String> search(
                Map<String, String> answers, Detection beats, Engine engine, Progress progress) {
            throw new SettingException("the settings of this model cannot be searched");
        }

        /** Returns the card that gave the standard answers, if this model was opened again. */
        default Optional<Path> card() {
            return Optional.empty();
        }

        /** Writes the model's card with these answers, and does not copy the model. */
        void writeCard(Map<String, String> answers, Path cardFile);

        /** Puts the model and its card into a folder, and returns the model's path there. */
        Path copyInto(Map<String, String> answers, Path folder);
    }

    /** Opens a model file, after trying it in a child process. */
    Candidate open(Path file);

    /**
     * Opens the model of a user's own detector again, with its card's settings as the standard answers; empty for any
     * other detector.
     */
    default Optional<Candidate> reopen(Detector detector) {
        return Optional.empty();
    }

    /**
     * The card that new weights get from an older model.
     *
     * @param card its text
     * @param candidate has its settings as the standard answers; empty for a shipped design, which has none
     */
    record Heir(String card, Optional<Candidate> candidate) {}

    /**
     * Gives a model the card of an older one, which {@code old} or its card names. It fails if their tensors differ in
     * size.
     */
    default Heir inherit(Path file, Path old, Consumer<String> warn) {
        throw new SettingException("this installation cannot pass a card on");
    }

    /** Whether the card beside a model was written for other weights. */
    default boolean hasStaleCard(Path file) {
        return false;
    }

    /** Tries the file in a child process, and fails if that goes wrong. */
    void check(Path file);

    /**
     * Loads the detector of a model file with an importer's card beside it; empty if the card is another detector's.
     */
    Optional<BeatClassifier> load(Path file);
}
