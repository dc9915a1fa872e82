package org.beatbench.signal.detect.making;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.engine.Engine;

/** Makes detectors of users' own .tflite files. It is found through {@link java.util.ServiceLoader}. */
public interface ModelImporter {
    /** Something that the file does not say. Without choices, the answer is free text. */
    record Question(String name, String title, List<String> choices, String standard) {}

    /** A model that has been tried, and that answers to its questions make a detector of. */
    interface Candidate {
        /** The question whose answer fills in others. */
        String PIPELINE = "pipeline";

        /** Its inputs and outputs, and where it runs. */
        String inWords();

        List<Question> questions();

        /**
         * An unanswered question has its standard answer.
         *
         * @throws SettingException for an answer that cannot be used, or that does not fit the model
         */
        BeatClassifier detector(Map<String, String> answers);

        /** The answer to every question, where those not given come from the named pipeline, or else are the standard ones. */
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

        /** What each known pipeline that fits the model's tensors does, by its name and the likeliest first. */
        default Map<String, String> suggestions() {
            return Map.of();
        }

        /** The share of the input's values that its quantisation cuts off; empty for a model that takes floats as they are. */
        default OptionalDouble clipped(Map<String, String> answers, LeadBeats beats) {
            return OptionalDouble.empty();
        }

        /** The answers near these with which the model fits a record's labels best. Cards that are written afterwards name that record. */
        default Map<String, String> search(
                Map<String, String> answers, Detection beats, Engine engine, Progress progress) {
            throw new SettingException("the settings of this model cannot be searched");
        }

        /** The card that gave the standard answers, if this model was opened again. */
        default Optional<Path> card() {
            return Optional.empty();
        }

        /** Writes the card, and nothing else. */
        void writeCard(Map<String, String> answers, Path cardFile);

        /** Puts the model and its card into a folder, and returns the model's path there. */
        Path copyInto(Map<String, String> answers, Path folder);
    }

    /** Tries the file in a child process first. */
    Candidate open(Path file);

    /** A detector of a user's model, with its card's settings as the standard answers; empty for any other detector. */
    default Optional<Candidate> reopen(Detector detector) {
        return Optional.empty();
    }

    /** Tries the file in a child process, and fails if that goes wrong. */
    void check(Path file);

    /** The detector of a file that has such a card beside it; empty if the card is another detector's. */
    Optional<BeatClassifier> load(Path file);
}
