package org.beatbench.app.ui.plot;

/** One thing painted on a plot. */
@FunctionalInterface
public interface PlotLayer {
    void paint(Pen pen);
}
