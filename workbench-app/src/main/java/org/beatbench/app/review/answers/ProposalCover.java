package org.beatbench.app.review.answers;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Follow;
import org.jspecify.annotations.Nullable;

/** Lies over the window while a step that answers many beats waits to be confirmed. */
public final class ProposalCover extends StackPane {
    private @Nullable ProposalView view;

    /** {@code build} makes the view when it is first needed. */
    public ProposalCover(ListKeys answers, Supplier<ProposalView> build) {
        Follow.now(
                () -> {
                    setVisible(answers.proposalProperty().get().isPresent());
                    if (isVisible() && view == null) {
                        view = build.get();
                        getChildren().add(view);
                    }
                },
                answers.proposalProperty());
    }

    /** Passes a key to the proposal if one is shown, and returns whether it did. */
    public boolean takes(KeyCode key) {
        boolean shown = isVisible();
        if (shown) {
            requireNonNull(view).press(key);
        }
        return shown;
    }
}
