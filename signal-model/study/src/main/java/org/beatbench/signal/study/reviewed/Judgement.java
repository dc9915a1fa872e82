package org.beatbench.signal.study.reviewed;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** What a review makes of a suspect. Each suspect has exactly one, which is its column in the result table. */
public enum Judgement {
    /** The answer agrees with the detector. Without a reference, that confirms its call. */
    REFERENCE_WRONG("Reference wrong"),
    DETECTOR_WRONG("Detector wrong"),
    NOISE("Noise"),
    AMBIGUOUS("Ambiguous"),
    UNANSWERED("Unanswered");

    private final String title;

    Judgement(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Returns its name in JSON and CSV. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns those that an answer gives, which are the ones that a sample estimates. */
    public static Stream<Judgement> answered() {
        return Arrays.stream(values()).filter(judgement -> judgement != UNANSWERED);
    }
}
