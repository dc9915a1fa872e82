package org.beatbench.signal.study.audit;

/** Why a detector and the reference may differ on a beat, after tables III and IV of Nagarajan and Polachan 2026. */
public enum Cause {
    NEXT_TO_ECTOPIC("Next to an ectopic beat"),
    UNUSUAL_SHAPE("Unusual shape"),
    POOR_SIGNAL("Poor signal"),
    OTHER_WAVE("Artefact, or a P or T wave"),
    TIMING_ONLY("Timing only"),
    RESEMBLES_NORMAL("Resembles normal in this lead"),
    UNCLEAR("No clear cause");

    private final String title;

    Cause(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
