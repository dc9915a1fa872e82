package org.beatbench.app.strip;

import org.beatbench.app.plot.Ink;
import org.beatbench.signal.annotation.Rhythm;

/** The colour of a rhythm's band, the same on the paper and in the overview. */
public final class RhythmInk {
    private RhythmInk() {}

    public static Ink of(Rhythm rhythm) {
        return rhythm.isSinus() ? Ink.SINUS_BAND : rhythm.isAtrialFibrillation() ? Ink.AF_BAND : Ink.OTHER_BAND;
    }
}
