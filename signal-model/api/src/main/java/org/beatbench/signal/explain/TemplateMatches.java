package org.beatbench.signal.explain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;

/**
 * A beat beside the mean beat of each type, with all else that a matched-filter network was given and answered.
 *
 * @param beat the z-scored beat, with R at its middle sample
 * @param input what the network sees of it
 * @param rrRatios the timing inputs by name, in order
 */
public record TemplateMatches(
        double rateHz,
        float[] beat,
        float[] input,
        List<Match> matches,
        Map<String, Float> rrRatios,
        Map<BeatClass, Float> probabilities)
        implements ClassProbabilities {
    /**
     * One template, in both of the beat's forms.
     *
     * @param correlation the normalised correlation with the network's input at the best lag, -1..1
     * @param lag the samples by which the template is delayed to fit best
     * @param response the network's own output for the kernel that started from this template, -1..1
     */
    public record Match(AnnotationType type, float[] beat, float[] input, float correlation, int lag, float response) {}

    public Match best() {
        return Collections.max(matches, Comparator.comparingDouble(Match::correlation));
    }
}
