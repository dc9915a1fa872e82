package org.beatbench.app.window;

import static java.util.Objects.requireNonNull;

import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import org.beatbench.app.audit.ListAnswers;
import org.beatbench.app.audit.ProposalView;
import org.beatbench.app.session.Workspace;
import org.jspecify.annotations.Nullable;

/** The panes and, over them while there is one, the proposal of a step that answers many beats. */
final class Cover extends StackPane {
    private final ListAnswers answers;
    private @Nullable ProposalView view;

    Cover(Panes panes, Workspace workspace, ListAnswers answers) {
        super(panes);
        this.answers = answers;
        answers.proposalProperty().addListener((changed, old, now) -> {
            if (view == null) {
                view = new ProposalView(workspace, answers);
                getChildren().add(view);
            }
            view.setVisible(now.isPresent());
            panes.strip().requestFocus();
        });
    }

    /** Gives a key to the proposal, and returns whether there is one. */
    boolean takes(KeyCode key) {
        boolean shown = answers.proposalProperty().get().isPresent();
        if (shown) {
            requireNonNull(view).press(key);
        }
        return shown;
    }
}
