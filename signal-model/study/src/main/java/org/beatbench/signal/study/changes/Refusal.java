package org.beatbench.signal.study.changes;

/** Thrown when a reviewer's key stands for no answer here. The message says why, and is shown as it is. */
public final class Refusal extends RuntimeException {
    public Refusal(String why) {
        super(why, null, false, false);
    }
}
