package org.beatbench.signal.study.reviewed;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.analysis.Stretch;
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

    @Override
    long position() {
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
        return review.isBlind() && (review.isSealed() || said().isEmpty());
    }

    @Override
    public boolean isSuspect() {
        return Stretch.opensSuspect(review.findings(), beat().orElseThrow());
    }

    @Override
    public Optional<LoggedAnswer> said() {
        return review.answers().spanAt(position()).map(Span::said);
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
        return Rhythm.at(review.reference().rhythms(), position())
                .map(rhythm -> rhythm.text().trim())
                .orElse("");
    }

    /** Several answers can share a stretch, and then the one that covers most of its beats decides. */
    @Override
    public Judgement judgement() {
        if (!isAnswered()) {
            return Judgement.UNANSWERED;
        }
        Stretch stretch = around();
        Map<Judgement, Long> beats = IntStream.rangeClosed(stretch.first(), stretch.last())
                .mapToObj(beat -> review.item(beat).judgementHere())
                .filter(judgement -> judgement != Judgement.UNANSWERED)
                .collect(Collectors.groupingBy(judgement -> judgement, TreeMap::new, Collectors.counting()));
        return Collections.max(beats.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    @Override
    public boolean isDisputed() {
        return meets(review.answers().disputed());
    }

    @Override
    public boolean isConflict() {
        return meets(review.answers().conflicting());
    }

    private boolean meets(Periods periods) {
        return !periods.all().isEmpty()
                && periods.meets(
                        Stretch.intervalOf(review.findings(), around().first()),
                        Stretch.intervalOf(review.findings(), around().last()) + 1);
    }
}
