package org.beatbench.app.review;

import org.beatbench.signal.review.Decision;
import org.beatbench.app.plot.Ink;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.signal.review.Verdict;
import org.beatbench.app.strip.Viewport;
import org.beatbench.app.session.Workspace;
/** The reviewer's marks at the top of the paper. */
public record ReviewMarks(Workspace workspace, Reviewing reviewing) implements StripOverlay {
    private static final double LEAST_PIXELS_A_SECOND = 30;

    @Override public ObservableValue<?> changes() { return reviewing.beats(); }

    @Override public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        workspace.session().current().ifPresent(open -> reviewing.beats().getValue().subMap(open.sample(viewport.start() - 1), open.sample(viewport.end() + 1)).forEach((sample, entry) -> {
            double x = viewport.x(open.seconds(sample));
            if (viewport.pixelsPerSecond() < LEAST_PIXELS_A_SECOND) {
                pen.dot(Ink.REVIEW, x, paperTop + 5, 3);
            } else {
                pen.badge(Ink.REVIEW, Ink.ON_ERROR, sign(entry.decision()), x, paperTop + 9);
            }
        }));
    }

    static String sign(Decision decision) {
        Verdict verdict = decision.verdict();
        String answer = verdict == null ? "" : switch (verdict) {
            case REFERENCE -> "Ref";
            case DETECTOR -> "Det";
            case AMBIGUOUS -> "?";
            case ARTEFACT -> "Art";
        };
        return (answer + (decision.tags().isEmpty() ? "" : " #") + (decision.note().isEmpty() ? "" : " ✎")).strip();
    }
}
