package org.beatbench.board.runs;

import java.util.Locale;

/** Who computed a result. */
public enum Side {
    /** DJL's engine, which rounds in its own way. */
    DESKTOP("DJL"),
    /** The micro engine, which a board must equal. */
    EXPECTED("micro"),
    BOARD("Board");

    private final String title;

    Side(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
