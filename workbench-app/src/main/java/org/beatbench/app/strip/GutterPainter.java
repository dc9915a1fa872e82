package org.beatbench.app.strip;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.Lead;

/** The margin left of the paper: what each row is, and each lead's name and calibration pulse. */
record GutterPainter(OpenRecord open, StripModel model, Lanes lanes, Optional<Findings> findings) {
    private static final double LEFT = 5;
    private static final int LONGEST_NAME = 8;

    void paint(Pen pen) {
        pen.fill(Ink.PAPER, 0, lanes.paperTop(), pen.width(), lanes.paperHeight());
        List<Integer> shown = model.leadsProperty().get();
        IntStream.range(0, shown.size())
                .filter(lanes::shows)
                .forEach(row -> lead(pen, shown.get(row), lanes.baseline(row)));
        pen.fill(Ink.BACKGROUND, 0, 0, pen.width(), lanes.paperTop());
        pen.fill(Ink.BACKGROUND, 0, lanes.paperBottom(), pen.width(), pen.height());
        name(pen, "Rhythm", Lanes.RHYTHM / 2);
        name(pen, "Reference", lanes.referenceMiddle());
        name(pen, "Detector", lanes.detectorMiddle());
        name(pen, "Time m:ss", lanes.height() + 12);
        findings.filter(found -> lanes.scores()).ifPresent(found -> {
            name(pen, "Score", lanes.scoreTop() + 10);
            pen.text(
                    Ink.ACCENT,
                    Decimal.fixed(found.threshold(), 3),
                    pen.width() - 4,
                    lanes.scoreTop() + 25,
                    TextAlignment.RIGHT);
        });
    }

    private void lead(Pen pen, int index, double baseline) {
        Lead lead = open.record().leads().get(index);
        Viewport viewport = model.viewport();
        double mm = viewport.pixelsPerMm();
        // At a high gain a whole millivolt would not fit in the row.
        double size = DoubleStream.of(1, 0.5, 0.2)
                .filter(units -> units * viewport.pixelsPerMillivolt() <= 0.58 * lanes.leadHeight())
                .findFirst()
                .orElse(0.1);
        double right = pen.width() - 1;
        double top = baseline - size * viewport.pixelsPerMillivolt();
        double[] xs = {right - 7 * mm, right - 6 * mm, right - 6 * mm, right - mm, right - mm, right};
        if (!viewport.fitsTraces()) {
            pen.curve(
                    Ink.TRACE,
                    1,
                    xs.length,
                    i -> Math.floor(xs[i]) + 0.5,
                    i -> Math.floor(i == 2 || i == 3 ? top : baseline) + 0.5);
            name(
                    pen,
                    Decimal.significant(size * open.unitsPerMillivolt()[index]) + " " + lead.shownUnit(),
                    lead.millivoltsPerUnit().isPresent() ? baseline - 20 : top - 8);
        }
        boolean analysed =
                findings.filter(found -> found.detection().lead() == index).isPresent();
        String name =
                lead.name().length() > LONGEST_NAME ? lead.name().substring(0, LONGEST_NAME - 1) + "…" : lead.name();
        pen.bold(
                analysed ? Ink.ACCENT : Ink.TEXT,
                name + (analysed ? " ◂" : ""),
                LEFT,
                baseline + 9,
                TextAlignment.LEFT);
        if (!lead.calibrated()) {
            name(pen, "uncal.", baseline - 8);
        }
    }

    private static void name(Pen pen, String text, double y) {
        pen.text(Ink.MUTED, text, LEFT, y, TextAlignment.LEFT);
    }
}
