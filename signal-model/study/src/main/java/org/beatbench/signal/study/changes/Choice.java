package org.beatbench.signal.study.changes;

import java.util.Optional;
import org.beatbench.signal.study.Answer;

/** What a reviewer can press: an answer, or a shortcut for the reference's or the detector's label. */
public sealed interface Choice {
    Choice NO_BEAT = new Plain(Answer.Kind.NO_BEAT, "");
    Plain ARTEFACT = new Plain(Answer.Kind.ARTEFACT, "");
    Plain AMBIGUOUS = new Plain(Answer.Kind.AMBIGUOUS, "");

    Plain NORMAL_IN_NOISE = new Plain(Answer.Kind.BEAT, "N", true);

    /** Atrial flutter, which only a stretch can have. */
    Plain FLUTTER = new Plain(Answer.Kind.BEAT, "(AFL");

    static Plain beat(String symbol) {
        return new Plain(Answer.Kind.BEAT, symbol);
    }

    /** An answer that does not depend on the labels that are shown. */
    record Plain(Answer.Kind kind, String label, boolean noisy) implements Choice {
        public Plain(Answer.Kind kind, String label) {
            this(kind, label, false);
        }

        /** Whether it is the choice that gives this answer. */
        public boolean gives(Answer answer) {
            return answer.kind() == Answer.Kind.RHYTHM
                    ? SpanChanges.rhythmOf(this).equals(Optional.of(answer.label()))
                    : answer.kind() == kind
                            && (label.isEmpty() || label.equals(answer.label()))
                            && (!label.equals("N") || noisy == answer.noisy());
        }
    }

    /** Sides with the reference or the detector. The answer is the label that this side shows at the key press. */
    enum Side implements Choice {
        REFERENCE,
        DETECTOR
    }
}
