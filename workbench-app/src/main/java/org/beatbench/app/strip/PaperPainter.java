package org.beatbench.app.strip;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;

/** The millimetre grid and the traces on it. */
record PaperPainter(StripModel model, Lanes lanes) {
    private static final int BOLD_EVERY = 5;

    void grid(Pen pen) {
        Viewport viewport = model.viewport();
        double mm = viewport.pixelsPerMm();
        pen.fill(Ink.PAPER, 0, lanes.paperTop(), pen.width(), lanes.paperHeight());
        for (int every : new int[] {1, BOLD_EVERY}) {
            Ink ink = every == 1 ? Ink.GRID_FINE : Ink.GRID_BOLD;
            double zero = viewport.x(0);
            for (long line = (long) Math.ceil(-zero / mm / every); zero + line * every * mm < pen.width(); line++) {
                pen.vertical(ink, zero + line * every * mm + 1e-6, lanes.paperTop(), lanes.paperBottom());
            }
            for (int line = 0; lanes.origin() + line * mm < lanes.paperBottom(); line += every) {
                if (lanes.origin() + line * mm >= lanes.paperTop()) {
                    pen.horizontal(ink, lanes.origin() + line * mm);
                }
            }
        }
    }

    /** Paints over the rows above and below the paper too; whoever paints those covers it. */
    void traces(Pen pen) {
        Viewport viewport = model.viewport();
        List<Trace> traces = model.tracesProperty().get();
        for (int row = 0; row < traces.size(); row++) {
            if (lanes.shows(row) && viewport.fitsTraces()) {
                DoubleSummaryStatistics range = traces.get(row).range(viewport);
                double scale = Math.min(
                        viewport.pixelsPerMillivolt(), (lanes.leadHeight() - 6) / (range.getMax() - range.getMin()));
                double middle = lanes.middle(row);
                traces.get(row)
                        .paint(
                                pen,
                                Ink.MUTED,
                                viewport,
                                value -> middle - (value - (range.getMax() + range.getMin()) / 2) * scale);
            } else if (lanes.shows(row)) {
                double centre = traces.get(row).centre(viewport);
                // The baseline gives way to tall waves on one side, but stays well inside its row.
                double most = 0.27 * lanes.leadHeight();
                double baseline = Math.round(lanes.middle(row)
                        + Math.max(-most, Math.min(most, traces.get(row).lean() * viewport.pixelsPerMillivolt())));
                // The limit keeps a lead in another unit from giving the canvas coordinates in the millions.
                traces.get(row)
                        .paint(
                                pen,
                                Ink.TRACE,
                                viewport,
                                value -> Math.max(
                                        -pen.height(),
                                        Math.min(
                                                2 * pen.height(),
                                                baseline - (value - centre) * viewport.pixelsPerMillivolt())));
            }
        }
        pen.fill(Ink.BACKGROUND, 0, 0, pen.width(), lanes.paperTop());
        pen.fill(Ink.BACKGROUND, 0, lanes.paperBottom(), pen.width(), pen.height());
    }

    void caption(Pen pen, double footer, String text) {
        pen.caption(Ink.MUTED, text, pen.width() - 18, lanes.paperBottom() - footer - 9, TextAlignment.RIGHT);
    }
}
