package org.beatbench.signal.rhythm;

import org.beatbench.signal.annotation.BeatClass;

/**
 * Something that a record's beats add up to.
 *
 * @param kind a stable word for programs, such as {@code bigeminy}
 * @param label the class of the beats that make it; N for a pause
 * @param first the sample of the first of its {@code beats} beats
 */
public record RhythmEvent(String kind, BeatClass label, long first, long from, long to, int beats) {
    public static final String AF = "af";
    public static final String PAUSE = "pause";

    public String title() {
        return switch (kind) {
            case AF -> "Atrial fibrillation";
            case PAUSE -> "Pause";
            default -> (label == BeatClass.Q ? "Abnormal" : label.title()) + " " + kind;
        };
    }
}
