package org.beatbench.app.plot;

/** One thing painted on a plot. */
@FunctionalInterface
public interface Layer {
    void paint(Pen pen);
}
