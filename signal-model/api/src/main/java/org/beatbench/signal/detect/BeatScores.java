package org.beatbench.signal.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.Explanation;

/**
 * A classifier's scores for a record, computed once; a threshold turns them into labels. Arrays have one entry a beat.
 *
 * @param scores higher is more abnormal; NaN where a gap left the beat without an input
 * @param flaggedAs the label that the beat gets when its score is above the threshold
 * @param details further numbers by column name, in order
 * @param recordThreshold a threshold fitted to this record without labels, if the classifier has one
 * @param explainer the explanations of a beat by its index; it may read the record and run the model
 * @param doubts reasons not to trust these scores, for the user
 */
public record BeatScores(
        float[] scores,
        BeatClass[] flaggedAs,
        Map<String, float[]> details,
        OptionalDouble recordThreshold,
        IntFunction<List<Explanation>> explainer,
        List<String> doubts) {
    public BeatScores(
            float[] scores,
            BeatClass[] flaggedAs,
            Map<String, float[]> details,
            OptionalDouble recordThreshold,
            IntFunction<List<Explanation>> explainer) {
        this(scores, flaggedAs, details, recordThreshold, explainer, List.of());
    }

    public BeatScores withDoubts(List<String> given) {
        return new BeatScores(scores, flaggedAs, details, recordThreshold, explainer, given);
    }

    /** Returns labels that no threshold changes, for a source without scores or explanations. */
    public static BeatScores fixed(List<BeatClass> labels) {
        float[] aboveAnyThreshold = new float[labels.size()];
        Arrays.fill(aboveAnyThreshold, Float.POSITIVE_INFINITY);
        return new BeatScores(
                aboveAnyThreshold,
                labels.toArray(BeatClass[]::new),
                Map.of(),
                OptionalDouble.empty(),
                beat -> List.of());
    }

    /** Returns one beat's score with its explanations. */
    public Probe.Reading reading(int beat) {
        return new Probe.Reading(scores[beat], flaggedAs[beat], explainer.apply(beat));
    }

    public BeatClass label(int beat, float threshold) {
        return Probe.Reading.label(scores[beat], flaggedAs[beat], threshold);
    }
}
