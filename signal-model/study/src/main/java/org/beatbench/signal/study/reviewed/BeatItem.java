package org.beatbench.signal.study.reviewed;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;

/** One beat, or another place that can be answered like one. */
final class BeatItem extends Item {
    BeatItem(ReviewedRecord review, int index, long sample) {
        super(review, index, sample);
    }

    @Override
    public boolean isHidden() {
        return review.isBlind()
                && (review.isSealed()
                        || place().flatMap(Place::answer)
                                .filter(Answer::saysWhatItIs)
                                .isEmpty());
    }

    @Override
    public boolean isSuspect() {
        Findings findings = review.findings();
        if (index < 0) {
            return false;
        }
        ComparedBeat beat = findings.beats().get(index);
        return review.reference().hasBeats() ? findings.outcome(beat).isError() : findings.flagged(beat);
    }

    @Override
    public Optional<LoggedAnswer> said() {
        return review.answers().spanAt(sample).isEmpty()
                ? place().flatMap(Place::counting)
                : review.answers().counting(sample, place().orElse(null), ruledLabel());
    }

    /** Returns the label that a marked rhythm may overrule. A rhythm does not say whether there is a beat. */
    private BeatLabel ruledLabel() {
        Outcome outcome = outcome();
        if (index < 0 || outcome == Outcome.FALSE_BEAT || outcome == Outcome.BEAT_NOT_FOUND) {
            return BeatLabel.NO_BEAT;
        }
        return detector() == BeatLabel.SUPRAVENTRICULAR ? detector() : given();
    }

    /** Saying only that there is a beat, as a move does, leaves a classifier's label open. */
    @Override
    boolean isAnswered(Predicate<LoggedAnswer> whose) {
        return said().filter(whose)
                .map(LoggedAnswer::answer)
                .filter(answer -> answer.saysWhatItIs()
                        || (answer.isSettled()
                                && Set.of(Origin.BEAT, Origin.NONE).contains(detectorLabel())))
                .isPresent();
    }

    @Override
    public String referenceLabel() {
        // A reference lists no beats in flutter or past its end, and so does not deny one there.
        boolean silent = beat().filter(beat -> beat.reference() == null && !beat.judged())
                .isPresent();
        return review.reference().hasBeats() && !silent
                ? review.reference().beatNear(sample, 0).map(Annotation::symbol).orElse(Origin.NONE)
                : "";
    }

    @Override
    long position() {
        return sample;
    }

    @Override
    public boolean isDisputed() {
        return place().filter(Place::isDisputed).isPresent()
                || opensOneOf(review.answers().disputed());
    }

    @Override
    public boolean isConflict() {
        return place().filter(Place::isConflict).isPresent()
                || opensOneOf(review.answers().conflicting());
    }

    /** The first beat of a time on which spans differ stands for it. */
    private boolean opensOneOf(Periods periods) {
        return periods.contains(sample)
                && index >= 0
                && (index == 0
                        || !periods.contains(
                                review.findings().beats().get(index - 1).sample()));
    }
}
