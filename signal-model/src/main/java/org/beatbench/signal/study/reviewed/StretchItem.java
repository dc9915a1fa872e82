package org.beatbench.signal.study.reviewed;

import java.util.Optional;
import java.util.function.Predicate;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Span;

/**
 * A stretch of one rhythm label, seen from one of its beats. What is said of it is said of the interval before that.
 */
final class StretchItem extends Item {
    StretchItem(ReviewedRecord review, int index, long sample) {
        super(review, index, sample);
    }

    private Stretch around() {
        return Stretch.around(review.findings(), beat().orElseThrow());
    }

    private long interval() {
        return Stretch.intervalOf(review.findings(), index);
    }

    @Override
    public Optional<Stretch> stretch() {
        return Optional.of(around());
    }

    @Override
    public boolean opens() {
        return Stretch.opens(review.findings(), beat().orElseThrow());
    }

    @Override
    public boolean isHidden() {
        return review.isBlind() && said().isEmpty();
    }

    @Override
    public boolean isSuspect() {
        return Stretch.opensSuspect(review.findings(), beat().orElseThrow());
    }

    @Override
    public Optional<LoggedAnswer> said() {
        return review.answers().spanAt(interval()).map(Span::said);
    }

    @Override
    boolean isAnswered(Predicate<LoggedAnswer> whose) {
        return !review.answers().isEmpty()
                && around().isCoveredBy(at -> review.answers()
                        .spanAt(at)
                        .map(Span::said)
                        .filter(whose.and(said -> said.answer().isSettled()))
                        .isPresent());
    }

    @Override
    public String referenceLabel() {
        return Rhythm.at(review.reference().rhythms(), interval())
                .map(rhythm -> rhythm.text().trim())
                .orElse("");
    }
}
