package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes detectors of users' own .tflite files. It is found through {@link java.util.ServiceLoader}. */
public interface ModelImporter {
    /** Something that the file does not say. Without choices, the answer is free text. */
    record Question(String name, String title, List<String> choices, String standard) {}

    /** A model that has been tried, and that answers to its questions make a detector of. */
    interface Candidate {
        /** Its inputs and outputs, and where it runs. */
        String inWords();

        List<Question> questions();

        /**
         * An unanswered question has its standard answer.
         *
         * @throws SettingException for an answer that cannot be used, or that does not fit the model
         */
        BeatClassifier detector(Map<String, String> answers);

        /** Writes the card, and nothing else. */
        void writeCard(Map<String, String> answers, Path cardFile);

        /** Puts the model and its card into a folder, and returns the model's path there. */
        Path copyInto(Map<String, String> answers, Path folder);
    }

    /** Tries the file in a child process first. */
    Candidate open(Path file);

    /** Tries the file in a child process, and fails if that goes wrong. */
    void check(Path file);

    /** The detector of a file that has such a card beside it; empty if the card is another detector's. */
    Optional<BeatClassifier> load(Path file);
}
