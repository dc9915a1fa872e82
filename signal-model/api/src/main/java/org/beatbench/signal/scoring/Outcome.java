package org.beatbench.signal.scoring;

/** How a detector did on one beat. */
public enum Outcome {
    TRUE_NORMAL("Normal, agreed", false),
    TRUE_ALARM("Abnormal, agreed", false),
    FALSE_ALARM("False alarm", true),
    MISSED("Missed abnormal beat", true),
    WRONG_CLASS("Wrong class", true),
    FALSE_BEAT("False beat", true),
    BEAT_NOT_FOUND("Beat not found", true),
    /** There is no reference, or the detector's protocol does not score this kind of beat. */
    NOT_JUDGED("Not scored", false);

    private final String title;
    private final boolean error;

    Outcome(String title, boolean error) {
        this.title = title;
        this.error = error;
    }

    public String title() {
        return title;
    }

    /**
     * Returns a short title for a column or a list. A beat that is not judged reads "Flagged", since it is listed only
     * when it is flagged.
     */
    public String brief() {
        return this == MISSED
                ? "Missed"
                : this == BEAT_NOT_FOUND ? "Not found" : this == NOT_JUDGED ? "Flagged" : title;
    }

    public boolean isError() {
        return error;
    }
}
