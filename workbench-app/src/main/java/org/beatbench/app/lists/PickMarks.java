package org.beatbench.app.lists;

import java.util.Arrays;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.app.strip.Viewport;

/** A bar under the reference label of each listed beat. */
public record PickMarks(Workspace workspace) implements StripOverlay {
    @Override
    public ObservableValue<?> changes() {
        return workspace.picks().inOpenRecord();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        double half = Math.max(1, Math.min(9, viewport.pixelsPerSecond() / 10));
        workspace
                .session()
                .current()
                .ifPresent(
                        open -> Arrays.stream(workspace.picks().inOpenRecord().getValue())
                                .mapToDouble(open::seconds)
                                .filter(seconds -> seconds >= viewport.start() && seconds <= viewport.end())
                                .mapToInt(seconds -> (int) viewport.x(seconds))
                                .distinct()
                                .forEach(x -> pen.band(Ink.ACCENT, x - half, x + half, paperTop - 3, 3)));
    }
}
