package org.beatbench.app.device.live;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** After a record has been played, the board's own beats and labels in a row at the foot of its paper. */
public record BoardLabels(Snapshots snapshots, LiveRun live) implements PaperOverlay {
    private static final double ROW = 16;
    private static final double LEAST_PIXELS_A_SECOND = 30;

    @Override
    public ObservableValue<?> changes() {
        return live.comparisonProperty();
    }

    private Optional<Detection> shown() {
        return live.comparisonProperty()
                .get()
                .map(LiveComparison::board)
                .filter(board -> snapshots
                        .opened()
                        .filter(open ->
                                open.record().path().equals(board.record().path()))
                        .isPresent());
    }

    @Override
    public double footer() {
        return shown().isPresent() ? ROW : 0;
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        shown().filter(board -> viewport.pixelsPerSecond() >= LEAST_PIXELS_A_SECOND)
                .ifPresent(board -> {
                    ReviewedRecord review = snapshots.opened().orElseThrow();
                    long[] samples = board.samples();
                    double rateHz = board.record().rateHz();
                    double y = paperBottom - ROW / 2;
                    pen.fill(Ink.BACKGROUND, 0, paperBottom - ROW, pen.width(), ROW);
                    for (int beat = Sorted.firstWhere(
                                    samples.length, index -> samples[index] / rateHz >= viewport.start());
                            beat < samples.length && samples[beat] / rateHz <= viewport.end();
                            beat++) {
                        if (!review.itemAt(review.sampleNear(samples[beat])).isHidden()) {
                            MonitorView.label(
                                    pen,
                                    board.detector(),
                                    new LiveTail.Beat(
                                            samples[beat],
                                            board.scores().label(beat, 0),
                                            board.scores().scores()[beat]),
                                    viewport.x(samples[beat] / rateHz),
                                    y);
                        }
                    }
                    pen.caption(Ink.ACCENT, "Board", 2, y, TextAlignment.LEFT);
                });
    }
}
