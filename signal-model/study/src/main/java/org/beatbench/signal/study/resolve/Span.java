package org.beatbench.signal.study.resolve;

import java.util.Optional;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.study.Answer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a reviewer's span that no weightier one covers, from sample {@code from} up to {@code to}.
 *
 * @param episode the kind of episode that the answer makes of it, if any
 */
public record Span(
        long from, long to, LoggedAnswer said, @Nullable EventKind episode) {
    Span(long from, long to, LoggedAnswer said) {
        this(
                from,
                to,
                said,
                switch (said.answer().kind()) {
                    case ARTEFACT -> EventKind.UNREADABLE;
                    case RHYTHM -> EventKind.ofRhythm(said.answer().label()).orElse(null);
                    default -> null;
                });
    }

    public Answer answer() {
        return said.answer();
    }

    public boolean isAmbiguous() {
        return answer().kind() == Answer.Kind.AMBIGUOUS;
    }

    /** Whether it is noise or ambiguous. */
    public boolean isDoubtful() {
        return isAmbiguous() || episode == EventKind.UNREADABLE;
    }

    /** Whether it is noise or flutter, in which no beat counts. */
    public boolean isBeatless() {
        return episode == EventKind.UNREADABLE || episode == EventKind.VF;
    }

    public boolean isTachycardia() {
        return episode == EventKind.VT || episode == EventKind.SVT;
    }

    /** Whether it is AF or atrial flutter, in which early beats are the rule. */
    public boolean isIrregular() {
        return episode == EventKind.AF || episode == EventKind.A_FLUTTER;
    }

    /** Returns the label that the span's rhythm gives a beat that has this one; empty if it leaves that alone. */
    public Optional<BeatLabel> imposedOn(BeatLabel label) {
        if (isTachycardia() && (label.counts() || label == BeatLabel.UNSCORED)) {
            return Optional.of(episode == EventKind.VT ? BeatLabel.VENTRICULAR : BeatLabel.SUPRAVENTRICULAR);
        }
        return isIrregular() && label == BeatLabel.SUPRAVENTRICULAR ? Optional.of(BeatLabel.NORMAL) : Optional.empty();
    }
}
