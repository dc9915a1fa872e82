package org.beatbench.signal.study.reviewed;

import java.util.Optional;
import java.util.function.Predicate;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;

/** A whole record, with one label and one call. */
final class StripItem extends Item {
    private final WholeStrip strip;

    StripItem(ReviewedRecord review) {
        super(review, 0, review.findings().beats().get(0).sample());
        strip = new WholeStrip(review.findings());
    }

    @Override
    public boolean isHidden() {
        return review.isBlind() && (review.isSealed() || said().isEmpty());
    }

    @Override
    public boolean isSuspect() {
        return strip.isLabelled() ? strip.outcome().isError() : strip.call() == WholeStrip.Call.YES;
    }

    @Override
    public long key() {
        return 0;
    }

    @Override
    long position() {
        return key();
    }

    @Override
    public Optional<LoggedAnswer> said() {
        return place().flatMap(Place::counting);
    }

    @Override
    boolean isAnswered(Predicate<LoggedAnswer> whose) {
        return said().filter(whose).isPresent();
    }

    @Override
    public String referenceLabel() {
        return !strip.isLabelled() ? "" : strip.label().meaning() == Meaning.YES ? Origin.YES : Origin.NO;
    }

    @Override
    public boolean isDisputed() {
        return place().filter(Place::isDisputed).isPresent();
    }

    @Override
    public boolean isConflict() {
        return place().filter(Place::isConflict).isPresent();
    }

    @Override
    public ItemWords words() {
        return new StripWords(this, strip);
    }
}
