package org.beatbench.app.live;

import javafx.beans.value.ObservableValue;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.app.strip.Viewport;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.signal.Sorted;

/** After a record has been played, the board's own beats and labels in a row at the foot of its paper. */
public record BoardLabels(Workspace workspace, LiveRun live) implements StripOverlay {
    private static final double ROW = 16;
    private static final double LEAST_PIXELS_A_SECOND = 30;

    @Override
    public ObservableValue<?> changes() {
        return live.comparisonProperty();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        workspace
                .session()
                .current()
                .ifPresent(open -> live.comparisonProperty()
                        .get()
                        .map(LiveComparison::board)
                        .filter(board -> board.record().path().equals(open.path())
                                && viewport.pixelsPerSecond() >= LEAST_PIXELS_A_SECOND
                                && !workspace.veil().isOn())
                        .ifPresent(board -> {
                            long[] samples = board.samples();
                            double y = paperBottom - ROW / 2;
                            pen.fill(Ink.BACKGROUND, 0, paperBottom - ROW, pen.width(), ROW);
                            for (int beat = Sorted.firstWhere(
                                            samples.length, index -> open.seconds(samples[index]) >= viewport.start());
                                    beat < samples.length && open.seconds(samples[beat]) <= viewport.end();
                                    beat++) {
                                MonitorView.label(
                                        pen,
                                        board.detector(),
                                        board.scores().label(beat, 0),
                                        viewport.x(open.seconds(samples[beat])),
                                        y);
                            }
                            pen.caption(Ink.ACCENT, "Board", 2, y, TextAlignment.LEFT);
                        }));
    }
}
