package org.beatbench.app.strip;

import javafx.beans.value.ObservableValue;
import org.beatbench.app.plot.Pen;

/** Something that another feature adds to the paper, such as a reviewer's marks. */
public interface StripOverlay {
    /** The paper's top and bottom in pixels; the reference labels lie just above it. */
    void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom);

    /** Changes when the overlay must be painted again. */
    ObservableValue<?> changes();

    /** The pixels at the paper's bottom that it covers now, and that the caption keeps clear of. */
    default double footer() {
        return 0;
    }
}
