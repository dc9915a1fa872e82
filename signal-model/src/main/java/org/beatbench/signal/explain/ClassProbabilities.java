package org.beatbench.signal.explain;

import java.util.Map;
import org.beatbench.signal.annotation.BeatClass;

/** An explanation that also holds a network's answer. */
public interface ClassProbabilities extends Explanation {
    Map<BeatClass, Float> probabilities();
}
