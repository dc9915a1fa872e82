package org.beatbench.signal.study;

/** The words of the CSV column {@code verdict}. They say whom an answer sided with when it was given. */
public enum Verdict {
    REFERENCE,
    DETECTOR,
    AMBIGUOUS,
    ARTEFACT
}
