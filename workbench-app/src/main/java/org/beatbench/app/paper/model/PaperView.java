package org.beatbench.app.paper.model;

/** The ways to lay a record out on the paper. */
public enum PaperView {
    STRIP("Strip", "1", "The chosen leads"),
    PAGE("Page", "2", "Several minutes of one lead, with the ectopic beats coloured"),
    LEADS("Leads", "3", "Twelve leads as 3×4 over a rhythm strip; other sets all at once"),
    ALL_LEADS("All at once", "4", "Every lead in a row of its own"),
    ROWS("Rows", "7", "One lead in rows at true scale, with its intervals");

    private final String title;
    private final String key;
    private final String description;

    PaperView(String title, String key, String description) {
        this.title = title;
        this.key = key;
        this.description = description;
    }

    /** Whether one lead runs on from line to line. */
    public boolean isPaged() {
        return this == PAGE || this == ROWS;
    }

    public String title() {
        return title;
    }

    public String key() {
        return key;
    }

    public String description() {
        return description;
    }
}
