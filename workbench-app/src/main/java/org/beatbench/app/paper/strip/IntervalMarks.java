package org.beatbench.app.paper.strip;

import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Periods;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The RR interval and the rate between each two beats, as the review has them. */
record IntervalMarks(OpenRecord open, Viewport viewport, Lanes lanes) {
    private static final double LEAST_PIXELS = 24;
    private static final double MARGIN_SECONDS = 60;

    void paint(Pen pen, ReviewedRecord review) {
        if (viewport.pixelsPerSecond() < MarksPainter.LEAST_PIXELS_A_SECOND) {
            return;
        }
        long first = open.sample(viewport.start() - MARGIN_SECONDS);
        long last = open.sample(viewport.end() + MARGIN_SECONDS);
        for (Periods.Period interval : review.intervals(first, last).toList()) {
            double left = Math.max(0, viewport.x(open.seconds(interval.from())));
            double right = Math.min(pen.width(), viewport.x(open.seconds(interval.to())));
            double seconds = open.seconds(interval.length());
            if (right - left >= LEAST_PIXELS + (seconds >= 1 ? 7 : 0)) {
                boolean pause = seconds >= Pulse.PAUSE_SECONDS;
                pen.text(
                        pause ? Ink.ABNORMAL : Ink.MUTED,
                        Long.toString(Math.round(1000 * seconds)),
                        (left + right) / 2,
                        lanes.intervalMiddle(),
                        TextAlignment.CENTER);
                pen.text(
                        Ink.MUTED,
                        lanes.scores() ? "" : Long.toString(Math.round(60 / seconds)),
                        (left + right) / 2,
                        lanes.rateMiddle(),
                        TextAlignment.CENTER);
            }
        }
    }
}
