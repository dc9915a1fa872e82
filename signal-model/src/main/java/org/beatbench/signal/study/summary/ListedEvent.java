package org.beatbench.signal.study.summary;

import org.beatbench.signal.findings.Finding;

/**
 * An event as a reviewer meets it.
 *
 * @param counted whether the reviewed figures hold it
 */
public record ListedEvent(Finding finding, boolean byDetector, boolean byReference, boolean counted, State state) {
    /** How far its review has come. */
    public enum State {
        OPEN("Not reviewed"),
        CONFIRMED("Confirmed"),
        REJECTED("Rejected"),
        AMBIGUOUS("Ambiguous"),
        NOISE("Rejected as noise");

        private final String title;

        State(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        public boolean isRejected() {
            return this == REJECTED || this == NOISE;
        }
    }

    /** Who has it. {@code compared} says whether there are two sides. */
    public String source(boolean compared) {
        if (byDetector && byReference) {
            return "Detector and reference";
        }
        if (!byDetector && !byReference) {
            return "From the answers";
        }
        return (byDetector ? "Detector" : "Reference") + (compared ? " only" : "");
    }
}
