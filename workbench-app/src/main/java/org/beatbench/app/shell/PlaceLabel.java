package org.beatbench.app.shell;

import javafx.scene.control.Label;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Periods;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.HeartRate;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The times that the paper shows, and the mean heart rate between them. */
final class PlaceLabel extends Label {
    PlaceLabel(Analysis analysis, Snapshots snapshots, Viewport viewport) {
        setId("place");
        setMinWidth(USE_PREF_SIZE);
        Runnable show = () -> setText(analysis.open()
                .map(open -> times(open, viewport)
                        + rate(
                                open,
                                analysis.pulse().getValue(),
                                snapshots.opened().map(ReviewedRecord::lost).orElse(Periods.NONE),
                                viewport))
                .orElse(""));
        viewport.onChange(show);
        Follow.now(show, analysis.openProperty(), analysis.pulse(), snapshots.open());
    }

    private static String times(OpenRecord open, Viewport viewport) {
        RecordClock clock = open.clock();
        return clock.format(viewport.start(), 0) + " – " + clock.format(Math.min(viewport.end(), open.duration()), 0)
                + (clock.isTimeOfDay() ? ", " + ClockTime.format(viewport.start(), 0) + " from the start" : "");
    }

    private static String rate(OpenRecord open, Comparison beats, Periods gaps, Viewport viewport) {
        double rate = HeartRate.between(beats, gaps, open.record().rateHz(), viewport.start(), viewport.end());
        return Double.isNaN(rate) ? "" : "   ♥ " + Math.round(rate) + " /min";
    }
}
