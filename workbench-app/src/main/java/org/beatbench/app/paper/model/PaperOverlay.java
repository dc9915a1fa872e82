package org.beatbench.app.paper.model;

import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.plot.Pen;

/** Something that another feature adds to the paper, such as a reviewer's marks. */
public interface PaperOverlay {
    /** Paints the overlay. The paper's top and bottom are in pixels, and the lanes of labels lie above the top. */
    void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom);

    /** Returns a value that changes whenever the overlay must be painted again. */
    ObservableValue<?> changes();

    /** Returns how many pixels the overlay now covers at the paper's bottom. The traces keep clear of them. */
    default double footer() {
        return 0;
    }
}
