package org.beatbench.app.ui.plot;

import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.beatbench.app.ui.Controls;

/** The key to a plot. */
public final class Legend {
    private Legend() {}

    /** Builds a legend from pairs of arguments: a swatch's style class, then its text. */
    public static Pane of(String... swatchesAndTexts) {
        FlowPane legend = Controls.styled(new FlowPane(), "legend");
        for (int i = 0; i < swatchesAndTexts.length; i += 2) {
            legend.getChildren()
                    .add(new Label(
                            swatchesAndTexts[i + 1], Controls.styled(new Region(), "swatch", swatchesAndTexts[i])));
        }
        return legend;
    }
}
