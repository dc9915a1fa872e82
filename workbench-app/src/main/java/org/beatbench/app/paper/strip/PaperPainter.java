package org.beatbench.app.paper.strip;

import java.util.List;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.trace.Cell;
import org.beatbench.app.paper.trace.Grid;
import org.beatbench.app.paper.trace.QualityShade;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.TimeLabels;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.Screening;

/** The millimetre grid and the traces on it. */
record PaperPainter(PaperModel model, Lanes lanes) {

    private static final double NAMED_ROW_PIXELS = 40;

    void grid(Pen pen) {
        Grid.paint(pen, model.viewport().pixelsPerMm(), model.viewport().x(0), lanes.paperTop(), lanes.paperBottom());
    }

    /** Shades each lead by its quality, and says where another lead than the analysed one was read. */
    void qualities(Pen pen, OpenRecord open, Map<Integer, LeadQuality> qualities, List<Screening.Detour> detours) {
        QualityShade shade = new QualityShade(
                open.record().rateHz(), sample -> model.viewport().x(open.seconds(sample)));
        for (RowFit.Row row : model.fitting().fitProperty().get().rows()) {
            double top = lanes.paperTop() + row.top();
            double height = row.bottom() - row.top();
            for (Cell cell : row.cells()) {
                int lead = model.leads().get(cell.index());
                shade.paint(
                        pen,
                        qualities.getOrDefault(lead, LeadQuality.GOOD),
                        cell,
                        top,
                        height,
                        height >= NAMED_ROW_PIXELS);
                detours.stream()
                        .filter(detour -> detour.lead() == lead)
                        .forEach(detour -> shade.paint(
                                pen,
                                detour.periods(),
                                Ink.ACCENT,
                                "◂ analysed here",
                                cell,
                                row.bottom() + lanes.paperTop() - 16,
                                1));
            }
        }
    }

    void traces(Pen pen, OpenRecord open) {
        RowFit fit = model.fitting().fitProperty().get();
        for (RowFit.Row row : fit.rows()) {
            for (int column = 0; column < row.cells().size(); column++) {
                Cell cell = row.cells().get(column);
                fit.paint(
                        pen,
                        Ink.TRACE,
                        model.viewport(),
                        row,
                        column,
                        new double[] {cell.from(), cell.to()},
                        new Point2D(0, lanes.paperTop()));
                if (column > 0) {
                    double x = model.viewport().x(cell.from());
                    pen.fill(
                            Ink.ACCENT,
                            Math.floor(x),
                            lanes.paperTop() + row.top() + 2,
                            1,
                            row.bottom() - row.top() - 4);
                    pen.bold(
                            Ink.TEXT,
                            open.record()
                                    .leads()
                                    .get(model.leads().get(cell.index()))
                                    .name(),
                            x + 4,
                            lanes.paperTop() + row.top() + 8,
                            TextAlignment.LEFT);
                }
            }
        }
    }

    /** Paints the paper's foot: the times, and a caption to their right. */
    void foot(Pen pen, OpenRecord open, String caption) {
        double middle = lanes.footTop() + Lanes.FOOT / 2;
        new TimeLabels(open.clock(), model.viewport().start(), model.viewport().pixelsPerSecond())
                .paint(pen, middle, pen.width() - pen.textWidth(caption) - 10);
        pen.caption(Ink.TEXT, caption, pen.width() - 4, middle, TextAlignment.RIGHT);
    }
}
