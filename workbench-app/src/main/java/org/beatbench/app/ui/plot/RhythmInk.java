package org.beatbench.app.ui.plot;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.text.TextAlignment;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.events.EventKind;

/** The colour and the name of a rhythm's band, the same on the paper and in the overview. */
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

    /** Writes a rhythm's name on its band, in full or as its abbreviation, as far as there is room. */
    public static void name(Pen pen, Rhythm rhythm, double left, double right, double y) {
        Stream.of(rhythm.title(), rhythm.text().replace("(", ""))
                .filter(text -> right - left > 24 && pen.textWidth(text) + 8 < right - left)
                .findFirst()
                .ifPresent(text -> pen.text(Ink.TEXT, text, left + 4, y, TextAlignment.LEFT));
    }

    /** Returns the colour of an episode's bar and edges. */
    public static Ink bar(Rhythm episode) {
        return EventKind.ofRhythm(episode.text()).map(RhythmInk::of).orElse(Ink.MUTED);
    }

    /** Returns the colour of an event's bar or name. */
    public static Ink of(EventKind kind) {
        return kind.isDangerous()
                ? Ink.DANGER
                : kind == EventKind.AF ? Ink.AF : kind == EventKind.UNREADABLE ? Ink.MUTED : Ink.ABNORMAL;
    }
}
