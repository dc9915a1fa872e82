package org.beatbench.signal.review;

import java.util.Locale;

/** A reviewer's answer on one beat. */
public enum Verdict {
    REFERENCE("Reference is right"),
    DETECTOR("Detector is right"),
    AMBIGUOUS("Ambiguous"),
    ARTEFACT("Artefact");

    private final String title;

    Verdict(String title) {
        this.title = title;
    }

    /** As in files. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }
}
