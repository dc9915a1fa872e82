package org.beatbench.signal.review;

/** A reviewer's answer on one beat. */
public enum Verdict {
    REFERENCE("Reference is right"), DETECTOR("Detector is right"), AMBIGUOUS("Ambiguous"), ARTEFACT("Artefact");

    private final String title;

    Verdict(String title) { this.title = title; }

    public String title() { return title; }
}
