package org.beatbench.app.ui;

import java.util.Locale;

/** The four workspaces, in the order of their buttons. */
public enum WorkspaceName {
    REVIEW("Review", "F6"),
    SUMMARY("Summary", "F5"),
    TUNE("Tune", "F7"),
    DEVICE("Device", "F8");

    private final String title;
    private final String key;

    WorkspaceName(String title, String key) {
        this.title = title;
        this.key = key;
    }

    public String title() {
        return title;
    }

    public String key() {
        return key;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether the workspace is for clinicians, and so leaves out details such as engines and hashes. */
    public boolean isClinical() {
        return this == REVIEW || this == SUMMARY;
    }
}
