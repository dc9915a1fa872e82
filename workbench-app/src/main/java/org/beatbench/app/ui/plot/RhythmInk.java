package org.beatbench.app.ui.plot;

import java.util.Optional;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.findings.EventKind;

/** The colour of a rhythm's band, the same on the paper and in the overview. */
public final class RhythmInk {
    private RhythmInk() {}

    public static Ink of(Rhythm rhythm) {
        if (EventKind.ofRhythm(rhythm.text()).filter(EventKind::isDangerous).isPresent()) {
            return Ink.DANGER_BAND;
        }
        return rhythm.isSinus()
                ? Ink.SINUS_BAND
                : EventKind.ofRhythm(rhythm.text()).equals(Optional.of(EventKind.AF)) ? Ink.AF_BAND : Ink.OTHER_BAND;
    }

    /** Returns the colour of an event's bar or name. */
    public static Ink of(EventKind kind) {
        return kind.isDangerous()
                ? Ink.DANGER
                : kind == EventKind.AF ? Ink.AF : kind == EventKind.UNREADABLE ? Ink.MUTED : Ink.ABNORMAL;
    }
}
