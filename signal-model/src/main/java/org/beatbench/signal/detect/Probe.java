package org.beatbench.signal.detect;

import java.util.List;
import java.util.function.UnaryOperator;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.Explanation;

/** A classifier's model and one record's beats, to be run one beat at a time on anything that computes the model. */
public interface Probe {
    /** What a classifier makes of one beat. The score is NaN where a gap left it without an input. */
    record Reading(float score, BeatClass flaggedAs, List<Explanation> explanations) {
        /** A beat without a score is called normal only if its classifier has nothing to flag it as. */
        public static BeatClass label(float score, BeatClass flaggedAs, float threshold) {
            return Float.isNaN(score) || score > threshold ? flaggedAs : BeatClass.N;
        }
    }

    /** The bytes of the .tflite file. */
    byte[] model();

    /** {@code network} maps input tensors to output tensors. It is called for each case of the beat, in a fixed order. */
    Reading read(int beat, UnaryOperator<byte[][]> network);
}
