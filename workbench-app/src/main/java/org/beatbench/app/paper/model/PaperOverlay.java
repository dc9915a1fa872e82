package org.beatbench.app.paper.model;

import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.plot.Pen;

/** Something that another feature adds to the paper, such as a reviewer's marks. */
public interface PaperOverlay {
    /** The paper's top and bottom in pixels; the lanes of labels lie above it. */
    void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom);

    /** Changes when the overlay must be painted again. */
    ObservableValue<?> changes();

    /** The pixels at the paper's bottom that it covers now, and that the traces keep clear of. */
    default double footer() {
        return 0;
    }
}
