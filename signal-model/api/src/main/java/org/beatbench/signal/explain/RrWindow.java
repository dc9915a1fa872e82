package org.beatbench.signal.explain;

/**
 * The RR intervals that a rhythm classifier judged together.
 *
 * @param own the index of the interval that ends at the explained beat, or -1 if that one was left out
 * @param probability the probability of atrial fibrillation
 */
public record RrWindow(float[] intervalsMs, int own, float probability) implements Explanation {}
