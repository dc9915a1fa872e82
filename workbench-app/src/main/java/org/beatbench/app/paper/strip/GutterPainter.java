package org.beatbench.app.paper.strip;

import java.util.Optional;
import java.util.stream.DoubleStream;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.Lead;

/** The margin left of the paper: what each lane is, and each row's lead and calibration pulse. */
record GutterPainter(OpenRecord open, PaperModel model, Lanes lanes, Optional<Findings> findings) {
    private static final double LEFT = 5;
    private static final int LONGEST_NAME = 8;
    /** The least height in pixels of a row that shows the calibration's size as well as the lead's name. */
    private static final double ROOMY = 44;

    void paint(Pen pen) {
        pen.fill(Ink.PAPER, 0, lanes.paperTop(), pen.width(), lanes.paperHeight());
        RowFit fit = model.fitting().fitProperty().get();
        fit.rows().forEach(row -> lead(pen, model.leads().get(row.cells().get(0).index()), row, fit));
        name(pen, "Rhythm", Lanes.RHYTHM / 2);
        if (lanes.reference()) {
            name(pen, "Reference", lanes.referenceMiddle());
        }
        if (lanes.baseline()) {
            name(pen, "Baseline", lanes.ofBaseline().detectorMiddle());
        }
        name(pen, "Detector", lanes.detectorMiddle());
        name(pen, lanes.scores() ? "Score" : "You", lanes.ownMiddle());
        name(pen, "RR (ms)", lanes.intervalMiddle());
        if (lanes.scores()) {
            findings.ifPresent(found -> pen.text(
                    Ink.ACCENT,
                    Decimal.fixed(found.threshold(), 3),
                    pen.width() - 4,
                    lanes.ownMiddle() + 13,
                    TextAlignment.RIGHT));
        } else {
            name(pen, "Rate (/min)", lanes.rateMiddle());
        }
        name(pen, open.clock().isTimeOfDay() ? "Time of day" : "Time", lanes.footTop() + Lanes.FOOT / 2);
    }

    private void lead(Pen pen, int index, RowFit.Row row, RowFit fit) {
        Lead lead = open.record().leads().get(index);
        double height = row.bottom() - row.top();
        boolean roomy = height >= ROOMY;
        boolean unusual = !lead.calibrated() || lead.millivoltsPerUnit().isEmpty();
        // At a high gain a whole millivolt would not fit in the row.
        double size = DoubleStream.of(1, 0.5, 0.2)
                .filter(units -> units * fit.pixelsPerMillivolt() <= height - (roomy ? 16 : 2))
                .findFirst()
                .orElse(0.1);
        double foot = lanes.paperTop()
                + Math.min(
                        row.bottom() - (roomy ? 14 : 1),
                        Math.max(
                                row.baseline(),
                                row.top() + Math.max(size * fit.pixelsPerMillivolt() + 1, roomy ? 28 : 0)));
        double top = foot - size * fit.pixelsPerMillivolt();
        double mm = fit.pixelsPerMm();
        double right = pen.width() - 1;
        double[] xs = {right - 7 * mm, right - 6 * mm, right - 6 * mm, right - mm, right - mm, right};
        if (roomy || (size == 1 && !unusual && lead.name().length() < 5)) {
            pen.curve(
                    Ink.TRACE,
                    1,
                    xs.length,
                    i -> Math.floor(xs[i]) + 0.5,
                    i -> Math.floor(i == 2 || i == 3 ? top : foot) + 0.5);
        }
        if (roomy) {
            name(
                    pen,
                    Decimal.significant(size * open.unitsPerMillivolt()[index])
                            + (lead.shownUnit().length() > 2 ? "" : " ")
                            + lead.shownUnit(),
                    foot - (lead.calibrated() ? 8 : 20));
            name(pen, lead.calibrated() ? "" : "uncal.", foot - 8);
        }
        boolean analysed =
                findings.filter(found -> found.detection().lead() == index).isPresent();
        // A long name is shortened in the middle, since such names mostly differ at their ends.
        String name = lead.name().length() > LONGEST_NAME
                ? lead.name().substring(0, 3) + "…"
                        + lead.name().substring(lead.name().length() - 4)
                : lead.name();
        pen.bold(
                analysed ? Ink.ACCENT : Ink.TEXT,
                name + (analysed ? " ◂" : ""),
                LEFT,
                roomy ? foot + 8 : lanes.paperTop() + row.top() + height / 2,
                TextAlignment.LEFT);
    }

    private static void name(Pen pen, String text, double y) {
        pen.text(Ink.MUTED, text, LEFT, y, TextAlignment.LEFT);
    }
}
