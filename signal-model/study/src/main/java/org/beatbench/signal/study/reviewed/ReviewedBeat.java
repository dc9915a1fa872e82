package org.beatbench.signal.study.reviewed;

import java.util.Optional;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.jspecify.annotations.Nullable;

/**
 * A beat of the reference or the detector as the review leaves it, or a place that was answered as holding none.
 *
 * @param said the answer that counts; null if none touches the beat, which then has neither of the two marks
 * @param before the beat's mark without the answer; null if that side lacks the beat
 * @param after its mark in the reviewed annotations, if it has one
 */
public record ReviewedBeat(
        long sample,
        BeatLabel label,
        boolean noisy,
        @Nullable LoggedAnswer said,
        @Nullable Annotation before,
        @Nullable Annotation after) {
    public boolean isBeat() {
        return said == null || (after != null && after.type().isBeat());
    }

    /** Whether the intervals on both sides of it feed no pause, rate or variability. */
    public boolean isDoubted() {
        return noisy || label == BeatLabel.ARTEFACT || label == BeatLabel.AMBIGUOUS;
    }

    /** Returns what the answer that counts says. */
    public BeatLabel answered() {
        return said == null ? BeatLabel.UNKNOWN : said.answer().meaning();
    }

    /**
     * Whether the answer corrects the beat. A class's own letter on a finer type of that class, as S on A, does not.
     */
    boolean isCorrected() {
        if (before == null || after == null || !isBeat()) {
            return said != null && isBeat() == (before == null);
        }
        return after.sample() != before.sample()
                || !(after.type().equals(before.type())
                        || ClassMapping.EC57
                                .classOf(before.type())
                                .map(BeatClass::type)
                                .equals(Optional.of(after.type())));
    }
}
