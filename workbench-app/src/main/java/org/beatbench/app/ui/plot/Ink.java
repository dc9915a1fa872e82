package org.beatbench.app.ui.plot;

import java.util.Locale;

/** The colours that plots paint with. The style sheet sets each as {@code -ink-name} on {@code .palette}. */
public enum Ink {
    BACKGROUND,
    PAPER,
    GRID_FINE,
    GRID_BOLD,
    RULE,
    TRACE,
    TEXT,
    MUTED,
    SELECTION,
    ACCENT,
    ABNORMAL,
    ERROR,
    ERROR_FILL,
    ON_ERROR,
    MISSED,
    AF,
    DANGER,
    DANGER_BAND,
    NORMAL,
    REVIEW,
    SINUS_BAND,
    AF_BAND,
    OTHER_BAND,
    SHADE,
    POOR,
    UNREADABLE;

    String cssName() {
        return "-ink-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
