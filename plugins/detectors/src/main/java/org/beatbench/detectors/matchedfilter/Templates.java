package org.beatbench.detectors.matchedfilter;

import java.util.List;
import java.util.Objects;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.filter.Correlation;

/** The mean training beat of each type, in the order of the network's kernels, as a model card stores them. */
public record Templates(List<Template> templates) {
    /** The mean of {@code beats} z-scored windows of one type. */
    public record Template(String symbol, int beats, float[] mean) {
        public Template {
            Objects.requireNonNull(AnnotationType.of(symbol));
        }
    }

    /** A correlation, and the samples by which the template was delayed to reach it. */
    record Fit(float correlation, int lag) {}

    /**
     * Slides the template's middle half, the part that a kernel starts from, over the input, and returns the highest
     * Pearson correlation. The lag stays within an eighth of the window, so that the template's QRS meets the beat's.
     */
    static Fit bestFit(float[] input, float[] template) {
        int reach = input.length / 8;
        Fit best = new Fit(pearson(input, template, 0), 0);
        for (int lag = -reach; lag <= reach; lag++) {
            float correlation = pearson(input, template, lag);
            if (correlation > best.correlation) {
                best = new Fit(correlation, lag);
            }
        }
        return best;
    }

    private static float pearson(float[] input, float[] template, int lag) {
        return Correlation.of(input, input.length / 4 + lag, template, input.length / 4, input.length / 2);
    }
}
