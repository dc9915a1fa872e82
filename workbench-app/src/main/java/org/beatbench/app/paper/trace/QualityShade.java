package org.beatbench.app.paper.trace;

import java.util.function.LongToDoubleFunction;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.quality.LeadQuality;

/** Shades the paper behind a trace where its lead is poor or unreadable. */
public record QualityShade(double rateHz, LongToDoubleFunction x) {
    /** Shades a cell's poor and unreadable periods. If {@code named}, each is labelled where its name fits. */
    public void paint(Pen pen, LeadQuality quality, Cell cell, double top, double height, boolean named) {
        paint(pen, quality.poor(), Ink.POOR, named ? "noisy" : "", cell, top, height);
        paint(pen, quality.unreadable(), Ink.UNREADABLE, named ? "not readable" : "", cell, top, height);
    }

    public void paint(Pen pen, Periods periods, Ink ink, String name, Cell cell, double top, double height) {
        long first = Math.round(cell.from() * rateHz);
        long end = Math.round(cell.to() * rateHz);
        for (Periods.Period period : periods.meeting(first, end)) {
            double left = x.applyAsDouble(Math.max(first, period.from()));
            double right = Math.min(pen.width(), x.applyAsDouble(Math.min(end, period.to())));
            pen.band(ink, left, right, top, height);
            if (!name.isEmpty() && right - left > 40 && right - left > pen.textWidth(name) + 12) {
                pen.caption(Ink.MUTED, name, right - 4, top + 8, TextAlignment.RIGHT);
            }
        }
    }
}
