package org.beatbench.signal.detect;

import java.util.List;
import java.util.Set;
import org.beatbench.signal.annotation.BeatClass;

/**
 * What the workbench needs to know about a classifier's model.
 *
 * @param classes the labels it gives, N first
 * @param scoreName what its score measures, for an axis
 * @param threshold the score above which its card calls a beat abnormal
 * @param trainingKeys the {@link org.beatbench.signal.record.ContentKey}s of the records it was trained on
 * @param selectionKeys those of the records that chose it among several runs
 */
public record ModelFacts(
        String sha256,
        List<BeatClass> classes,
        String scoreName,
        float threshold,
        Set<String> trainingKeys,
        Set<String> selectionKeys) {}
