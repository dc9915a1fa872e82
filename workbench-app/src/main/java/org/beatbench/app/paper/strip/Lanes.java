package org.beatbench.app.paper.strip;

/**
 * The strip's rows from top to bottom, in pixels: rhythm, reference, any baseline, detector, the reviewer's answers, RR
 * intervals, rates and the paper. While tuning, the scores take the place of the answers and the rates.
 */
record Lanes(double height, boolean reference, boolean baseline, boolean scores) {
    static final double RHYTHM = 14;
    static final double LABELS = 17;
    static final double NUMBERS = 11;
    static final double SCORES = 32;
    /** The height of the paper's foot, which holds the times and the scale. */
    static final double FOOT = 14;

    double referenceMiddle() {
        return RHYTHM + LABELS / 2;
    }

    /** Returns the lanes in which the detector's row is the baseline's. */
    Lanes ofBaseline() {
        return new Lanes(height, reference, false, scores);
    }

    double detectorTop() {
        return RHYTHM + (reference ? LABELS : 0) + (baseline ? LABELS : 0);
    }

    double detectorMiddle() {
        return detectorTop() + LABELS / 2;
    }

    /** Returns the top of the lane that holds the reviewer's answers or, while tuning, the scores. */
    double ownTop() {
        return detectorTop() + LABELS;
    }

    double ownMiddle() {
        return ownTop() + LABELS / 2;
    }

    double intervalMiddle() {
        return ownTop() + (scores ? SCORES : LABELS) + NUMBERS / 2;
    }

    double rateMiddle() {
        return intervalMiddle() + NUMBERS;
    }

    double paperTop() {
        return ownTop() + (scores ? SCORES + NUMBERS : LABELS + 2 * NUMBERS) + 1;
    }

    double paperBottom() {
        return Math.max(paperTop(), height);
    }

    double paperHeight() {
        return paperBottom() - paperTop();
    }

    double footTop() {
        return Math.max(paperTop(), height - FOOT);
    }
}
