package org.beatbench.app.ui.plot;

import javafx.scene.text.TextAlignment;
import org.beatbench.signal.record.RecordClock;

/** Round times written along a plot that has no room for an axis. */
public record TimeLabels(RecordClock clock, double from, double pixelsPerSecond) {
    private static final double LEAST_PIXELS = 84;

    /** Paints each time to the right of its tick, and stops before a label would pass {@code right}. */
    public void paint(Pen pen, double middle, double right) {
        double step = PlotAxis.clockStep(LEAST_PIXELS / pixelsPerSecond);

        for (long tick = (long) Math.ceil((from + clock.offset()) / step); ; tick++) {
            double seconds = tick * step - clock.offset();
            double x = (seconds - from) * pixelsPerSecond;
            String text = clock.tick(seconds, step);
            if (!(x + pen.textWidth(text) + 6 < right)) {
                return;
            }
            pen.vertical(Ink.MUTED, x, middle - 5, middle + 6);
            pen.text(Ink.MUTED, text, x + 3, middle, TextAlignment.LEFT);
        }
    }
}
