package org.beatbench.app.strip;

/**
 * The strip's rows from top to bottom, in pixels: rhythm, reference labels, paper, detector labels and scores.
 *
 * @param scroll the share, 0..1, by which leads that do not fit are scrolled
 */
record Lanes(double height, int leads, double leastLeadHeight, double scroll, boolean scores) {
    static final double RHYTHM = 15;
    static final double LABELS = 20;
    private static final double SCORES = 46;

    double referenceMiddle() {
        return RHYTHM + LABELS / 2;
    }

    double paperTop() {
        return RHYTHM + LABELS;
    }

    double paperBottom() {
        return Math.max(paperTop(), scoreTop() - LABELS);
    }

    double paperHeight() {
        return paperBottom() - paperTop();
    }

    double detectorMiddle() {
        return paperBottom() + LABELS / 2;
    }

    double scoreTop() {
        return height - (scores ? SCORES : 0);
    }

    double leadHeight() {
        return Math.max(leastLeadHeight, paperHeight() / Math.max(1, leads));
    }

    /** The height of the leads that do not fit. */
    double overflow() {
        return Math.max(0, leads * leadHeight() - paperHeight() - 0.5);
    }

    /** Where the top of the first lead lies. */
    double origin() {
        return paperTop() - Math.round(scroll * overflow());
    }

    double middle(int row) {
        return origin() + (row + 0.5) * leadHeight();
    }

    /** The foot of the calibration pulse. */
    double baseline(int row) {
        return Math.round(origin() + (row + 0.62) * leadHeight());
    }

    boolean shows(int row) {
        return baseline(row) > paperTop() - leadHeight() / 2 && baseline(row) < paperBottom() + leadHeight() / 2;
    }
}
