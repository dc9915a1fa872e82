package org.beatbench.signal.explain;

/** Why a rule, and not the network, gave a beat its label, in sentences. */
public record Remark(String text) implements Explanation {}
