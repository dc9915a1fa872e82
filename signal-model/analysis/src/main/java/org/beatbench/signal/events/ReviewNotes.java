package org.beatbench.signal.events;

import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatLabel;

/** The texts by which reviewed annotations carry a reviewer's doubts, so that they hold when the file is read again. */
public final class ReviewNotes {
    public static final String NOISY = "noisy";
    public static final String NOISE = "noise from here";
    public static final String OPENING = "ambiguous from here";
    public static final String CLOSING = "ambiguous up to here";

    private ReviewNotes() {}

    public static Annotation comment(long sample, String text) {
        return new Annotation(sample, AnnotationType.of("\""), 0, 0, 0, text);
    }

    /** Returns the label that a mark's text gives it, if it calls it ambiguous or an artefact. */
    static Optional<BeatLabel> doubt(Annotation mark) {
        return mark.text().isEmpty()
                ? Optional.empty()
                : Stream.of(BeatLabel.AMBIGUOUS, BeatLabel.ARTEFACT)
                        .filter(label -> mark.text().endsWith(label.word()))
                        .findFirst();
    }

    static boolean doubtsIntervals(Annotation mark) {
        return mark.text().endsWith(NOISY) || doubt(mark).isPresent();
    }
}
