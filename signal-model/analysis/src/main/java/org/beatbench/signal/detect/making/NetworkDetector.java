package org.beatbench.signal.detect.making;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;

/** A classifier that is one network with a card, and so can be calibrated, kept with a preset and put into firmware. */
public interface NetworkDetector extends BeatClassifier {
    /**
     * How the first output of one run becomes a score.
     *
     * @param outputs the class of each of its values; empty for an autoencoder
     * @param logits whether the values still need a softmax, or a lone one a sigmoid
     * @param normalised whether they are divided by their sum
     */
    record Rule(Kind kind, List<BeatClass> outputs, boolean logits, boolean normalised) {
        /** What the score is. */
        public enum Kind {
            /** {@code p / (p + pN)}, where p is the share of the likeliest class other than N. */
            RIVAL,
            /** The share of the second class. */
            SHARE,
            /** The mean absolute error, as a share of the input's range. */
            RELATIVE_ERROR,
            ABSOLUTE_ERROR,
            SQUARED_ERROR
        }

        public static Rule ofError(Kind kind) {
            return new Rule(kind, List.of(), false, false);
        }
    }

    /** A beat's reading, with the inputs of each run of the network that it took. */
    record Traced(int beat, Probe.Reading reading, List<float[][]> runs) {}

    /** Scores some beats one by one, in the given order. */
    void trace(LeadBeats beats, IntStream which, Consumer<Traced> each);

    /** Returns, for a beat, the input of its last run, without running the network; empty if it has none. */
    IntFunction<Optional<float[][]>> inputs(LeadBeats beats);

    /** Returns the rule, unless a beat's score needs more than the highest of its runs' scores. */
    Optional<Rule> rule();

    /** Returns the steps from a lead to the inputs, as the card states them. */
    JsonNode preprocessing();

    /** Returns a text that differs between two such detectors of one build whenever their scores can. */
    String definition();

    /** Whether it has the model that comes with Beatbench. */
    boolean isShipped();

    /** Writes the model and its card into a folder, named by the detector's id. */
    void copyInto(Path folder);
}
