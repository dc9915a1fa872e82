package org.beatbench.app.explain;

import javafx.scene.control.SplitPane;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.TemplateMatches;

/** The explanations of the selected beat, side by side. */
public final class ExplanationsView extends SplitPane {
    public ExplanationsView(Workspace workspace) {
        Explanations explanations = new Explanations(workspace);
        getItems()
                .addAll(
                        new ExplanationPanel<>(
                                "reconstruction",
                                "Autoencoder",
                                "it over its reconstruction",
                                Reconstruction.class,
                                new ReconstructionView(),
                                explanations),
                        new ExplanationPanel<>(
                                "templates",
                                "Matched filter",
                                "how it matches each template",
                                TemplateMatches.class,
                                new TemplatesView(),
                                explanations));
    }
}
