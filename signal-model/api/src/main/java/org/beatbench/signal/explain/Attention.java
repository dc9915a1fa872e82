package org.beatbench.signal.explain;

import java.util.Map;
import org.beatbench.signal.annotation.BeatClass;

/**
 * Where a transformer looked in a beat.
 *
 * @param beat the network's input in millivolts, with R at its middle sample
 * @param heads for each head, the share of its attention that each of equal parts of the beat gets
 * @param facts the other inputs, by name with the unit
 */
public record Attention(
        double rateHz, float[] beat, float[][] heads, Map<String, Float> facts, Map<BeatClass, Float> probabilities)
        implements ClassProbabilities {}
