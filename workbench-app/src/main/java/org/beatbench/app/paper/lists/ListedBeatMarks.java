package org.beatbench.app.paper.lists;

import java.util.Arrays;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;

/** A bar on the paper's top edge over each listed beat. */
public record ListedBeatMarks(RecordSession session, ListedBeats listedBeats) implements PaperOverlay {
    @Override
    public ObservableValue<?> changes() {
        return listedBeats.inOpenRecord();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        double half = Math.max(1, Math.min(9, viewport.pixelsPerSecond() / 10));
        session.current()
                .ifPresent(open -> Arrays.stream(listedBeats.inOpenRecord().getValue())
                        .mapToDouble(open::seconds)
                        .filter(seconds -> seconds >= viewport.start() && seconds <= viewport.end())
                        .mapToInt(seconds -> (int) viewport.x(seconds))
                        .distinct()
                        .forEach(x -> pen.band(Ink.ACCENT, x - half, x + half, paperTop, 3)));
    }
}
