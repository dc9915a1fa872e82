package org.beatbench.signal.detect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.ContentKey;

/**
 * What the workbench needs to know about a classifier's model.
 *
 * @param classes the labels it gives, N first
 * @param scoreName what its score measures, for an axis
 * @param threshold the score above which its card calls a beat abnormal
 * @param training the {@link ContentKey} of each record that it was trained on, by the record's name; for a record that
 *     is not public, a space and its fingerprints follow
 * @param selectionKeys the same keys for the records that were used to choose it among several runs
 */
public record ModelFacts(
        String sha256,
        List<BeatClass> classes,
        String scoreName,
        float threshold,
        Map<String, String> training,
        Set<String> selectionKeys) {
    /**
     * Whether the model was trained on this record, on its annotations alone, or on one that it is named after, as
     * excerpts and noisy copies are: {@code 118e06} after {@code 118}.
     */
    public boolean wasTrainedOn(EcgRecord record) {
        return Exposure.of(this, record) == Exposure.TRAINED;
    }

    /** As {@link #wasTrainedOn(EcgRecord)}, but faster for a caller who already has the record's content key. */
    public boolean wasTrainedOn(EcgRecord record, String key) {
        return training.containsValue(key) || wasTrainedOn(record);
    }
}
