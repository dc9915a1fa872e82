package org.beatbench.detectors;

import java.util.List;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.making.NetworkDetector;

/** What differs between a shipped design and a user's model, whichever kind of classifier either is. */
public interface Carded extends NetworkDetector {
    /** Returns this classifier with another model. */
    CardedClassifier with(CardedModel model);

    /** Returns reasons not to trust these scores. */
    default List<String> doubts(LeadBeats beats, BeatScores scores) {
        return List.of();
    }

    /** Returns a line on the preprocessing for the model's sheet, or an empty text where the manual describes it. */
    default String stepsInWords() {
        return "";
    }
}
