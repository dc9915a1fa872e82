package org.beatbench.signal.study.answering;

/** A key that has nothing to stand for. The message says why, and is shown as it is. */
public final class Refusal extends RuntimeException {
    public Refusal(String why) {
        super(why, null, false, false);
    }
}
