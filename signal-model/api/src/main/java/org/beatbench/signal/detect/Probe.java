package org.beatbench.signal.detect;

import java.util.List;
import java.util.function.UnaryOperator;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.Explanation;

/** A classifier's model and one record's beats, to be run one beat at a time on anything that computes the model. */
public interface Probe {
    /** What a classifier makes of one beat. The score is NaN where a gap left it without an input. */
    record Reading(float score, BeatClass flaggedAs, List<Explanation> explanations) {
        /** Returns {@code flaggedAs} if the score is above the threshold or is NaN, and N otherwise. */
        public static BeatClass label(float score, BeatClass flaggedAs, float threshold) {
            return Float.isNaN(score) || score > threshold ? flaggedAs : BeatClass.N;
        }
    }

    /** Returns the bytes of the .tflite file. */
    byte[] model();

    /**
     * Scores the beat with this index, using {@code network} to map the model's input tensors to its output tensors. If
     * the beat needs several runs of the model, they must always come in the same order.
     */
    Reading read(int beat, UnaryOperator<byte[][]> network);
}
