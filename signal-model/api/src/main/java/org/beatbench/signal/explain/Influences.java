package org.beatbench.signal.explain;

import java.util.List;
import org.beatbench.signal.annotation.BeatClass;

/**
 * How far each template and the intervals moved a decision between normal and the likeliest other class. Each value is
 * what the log odds of that class lose if this one input is set to that of a typical normal beat, so they add up.
 *
 * @param templates in the order of {@link TemplateMatches#matches}
 */
public record Influences(BeatClass towards, List<Float> templates, float intervals) implements Explanation {
    /** Returns a value's signed share of all movement, in either direction. */
    public double share(float value) {
        double all =
                Math.abs(intervals) + templates.stream().mapToDouble(Math::abs).sum();
        return all == 0 ? 0 : value / all;
    }
}
