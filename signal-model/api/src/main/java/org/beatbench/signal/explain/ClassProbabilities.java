package org.beatbench.signal.explain;

import java.util.Map;
import org.beatbench.signal.annotation.BeatClass;

/** An explanation that also holds a network's answer. */
public interface ClassProbabilities extends Explanation {
    /** Returns the probability, from 0 to 1, that the network gave each of its classes. */
    Map<BeatClass, Float> probabilities();
}
