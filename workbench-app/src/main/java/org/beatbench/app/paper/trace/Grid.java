package org.beatbench.app.paper.trace;

import java.util.function.LongToDoubleFunction;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Periods;

/** The paper's millimetre grid, and the veil over what does not count of a strip. */
public final class Grid {
    private static final int BOLD_EVERY = 5;
    private static final double VEIL = 0.55;

    private Grid() {}

    /** Paints the grid between two heights. {@code zero} is the place of one bold line. */
    public static void paint(Pen pen, double mm, double zero, double top, double bottom) {
        pen.fill(Ink.PAPER, 0, top, pen.width(), bottom - top);
        for (int every : new int[] {1, BOLD_EVERY}) {
            Ink ink = every == 1 ? Ink.GRID_FINE : Ink.GRID_BOLD;
            for (long line = (long) Math.ceil(-zero / mm / every); zero + line * every * mm < pen.width(); line++) {
                if (every == BOLD_EVERY || line % BOLD_EVERY != 0) {
                    pen.vertical(ink, zero + line * every * mm + 1e-6, top, bottom);
                }
            }
            for (int line = 0; top + line * mm < bottom; line += every) {
                pen.horizontal(ink, top + line * mm);
            }
        }
    }

    /** Veils what lies outside a window. {@code x} gives a sample's place. */
    public static void veilOutside(Pen pen, Periods.Period window, LongToDoubleFunction x, double top, double bottom) {
        double left = Math.max(0, Math.min(pen.width(), x.applyAsDouble(window.from())));
        double right = Math.max(0, Math.min(pen.width(), x.applyAsDouble(window.to())));
        pen.tint(Ink.BACKGROUND, VEIL, 0, top, left, bottom - top);
        pen.tint(Ink.BACKGROUND, VEIL, right, top, pen.width() - right, bottom - top);
    }
}
