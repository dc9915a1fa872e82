package org.beatbench.signal.findings.rhythm;

import java.util.List;
import org.beatbench.signal.annotation.BeatClass;

/**
 * An episode, a pause or a pattern of ectopic beats in a record.
 *
 * @param kind a stable word for programs, such as {@code bigeminy}
 * @param label the class of the beats that make it; N for a pause and for time without beats
 * @param first the sample of the first of its {@code beats} beats
 */
public record RhythmEvent(String kind, BeatClass label, long first, long from, long to, int beats) {
    public static final String AF = "af";
    public static final String PAUSE = "pause";
    public static final String VF = "vf";
    public static final String UNREADABLE = "unreadable";

    /** Whether it is made of beats of one class. */
    public boolean isPattern() {
        return !List.of(AF, PAUSE, VF, UNREADABLE).contains(kind);
    }

    public String title() {
        return switch (kind) {
            case AF -> "Atrial fibrillation";
            case PAUSE -> "Pause";
            case VF -> "Ventricular flutter or fibrillation";
            case UNREADABLE -> "Not readable";
            default -> (label == BeatClass.Q ? "Abnormal" : label.title()) + " " + kind;
        };
    }
}
