package org.beatbench.app.shell;

import javafx.scene.control.Label;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.study.PaperBeats;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;

/** The times that the paper shows, and the mean heart rate between them. */
final class PlaceLabel extends Label {
    PlaceLabel(Analysis analysis, PaperBeats beats, Viewport viewport) {
        setId("place");
        setMinWidth(USE_PREF_SIZE);
        Runnable show = () -> setText(analysis.open()
                .map(open -> times(open, viewport) + rate(beats.rate(viewport.start(), viewport.end())))
                .orElse(""));
        viewport.onChange(show);
        Follow.now(show, analysis.openProperty(), beats.property());
    }

    private static String times(OpenRecord open, Viewport viewport) {
        RecordClock clock = open.clock();
        return clock.format(viewport.start(), 0) + " – " + clock.format(Math.min(viewport.end(), open.duration()), 0)
                + (clock.isTimeOfDay() ? ", " + ClockTime.format(viewport.start(), 0) + " from the start" : "");
    }

    private static String rate(double rate) {
        return Double.isNaN(rate) ? "" : "   ♥ " + Math.round(rate) + " /min";
    }
}
