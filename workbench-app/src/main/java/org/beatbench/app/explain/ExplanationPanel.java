package org.beatbench.app.explain;

import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.controls.Controls;
import org.beatbench.signal.annotation.BeatClass;

/** The frame of one kind of explanation: a title, the detector's conclusion, and the view or the reason there is none. */
final class ExplanationPanel<E> extends VBox {
    /** What the panel frames. */
    interface View<E> {
        Node node();

        /** Shows the explanation and returns its conclusion in a few words. */
        String show(Explanations.Explained<E> explained);
    }

    ExplanationPanel(String id, String title, String subject, Class<E> kind, View<E> view, Explanations explanations) {
        setId(id);
        getStyleClass().addAll("panel", "explanation");
        Label conclusion = Controls.styled(new Label(), "conclusion");
        Label empty = Controls.placeholder("");
        getChildren()
                .addAll(
                        Controls.row(Controls.heading(title), conclusion),
                        Controls.growing(new StackPane(view.node(), empty)));
        explanations.onChange(() -> {
            Optional<Explanations.Explained<E>> explained = explanations.of(kind);
            view.node().setVisible(explained.isPresent());
            empty.setVisible(explained.isEmpty());
            empty.setText(explanations.whyNone(subject));
            conclusion.setText(explained.map(view::show).orElse(""));
            conclusion.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("flagged"),
                    explained.filter(shown -> shown.label() != BeatClass.N).isPresent());
        });
    }
}
