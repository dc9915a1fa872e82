package org.beatbench.app.ui.notices;

import java.util.List;

/** One message, with buttons for what can be done about it. */
public record Notice(Level level, String text, List<Remedy> remedies) {
    /** How serious a notice is, most serious first. */
    public enum Level {
        ERROR,
        WARNING,
        INFO,
        /** An offer that can wait for any other. */
        ASIDE
    }

    /** A button on a notice, with the action that it runs. */
    public record Remedy(String title, Runnable action) {}

    public static Notice error(String text) {
        return new Notice(Level.ERROR, text, List.of());
    }

    public static Notice warning(String text) {
        return new Notice(Level.WARNING, text, List.of());
    }

    public static Notice info(String text) {
        return new Notice(Level.INFO, text, List.of());
    }
}
