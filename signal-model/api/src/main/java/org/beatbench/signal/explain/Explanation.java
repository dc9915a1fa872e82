package org.beatbench.signal.explain;

/** One reason behind a detector's decision on a beat. Kinds are added over time, so ignore those you do not know. */
public interface Explanation {}
