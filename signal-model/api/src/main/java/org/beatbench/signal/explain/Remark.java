package org.beatbench.signal.explain;

/** A note in sentences, such as why a rule and not the network gave a beat its label. */
public record Remark(String text) implements Explanation {}
