package org.beatbench.training.network;

import java.util.List;

/** One training case: a value for each of the network's inputs, and what its loss compares the result with. */
public record Example(List<float[]> inputs, float[] target) {}
