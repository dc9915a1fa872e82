package org.beatbench.signal.study.answering;

import org.beatbench.signal.study.Answer;

/** What a reviewer can press: an answer, or a shortcut for a label that is on show. */
public sealed interface Choice {
    Choice NO_BEAT = new Plain(Answer.Kind.NO_BEAT, "");
    Choice ARTEFACT = new Plain(Answer.Kind.ARTEFACT, "");
    Choice AMBIGUOUS = new Plain(Answer.Kind.AMBIGUOUS, "");

    static Choice beat(String symbol) {
        return new Plain(Answer.Kind.BEAT, symbol);
    }

    /** An answer that needs no label on show. */
    record Plain(Answer.Kind kind, String label) implements Choice {}

    /** At the key press, these become the label that is on show. */
    enum Side implements Choice {
        REFERENCE,
        DETECTOR
    }
}
