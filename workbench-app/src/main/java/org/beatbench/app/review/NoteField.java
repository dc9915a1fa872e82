package org.beatbench.app.review;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.scene.control.TextField;
import org.beatbench.signal.review.Target;

/** The note on the selected annotation. It is saved when typing pauses, and before the selection or the focus moves on. */
final class NoteField extends TextField {
    private final PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(400));
    private final BeatReview review;
    private Optional<Target> target = Optional.empty();
    private Consumer<String> writer = note -> {};
    private String known = "";
    private String stored = "";

    NoteField(BeatReview review) {
        this.review = review;
        setId("note");
        setPromptText("Note");
        pause.setOnFinished(event -> save());
        textProperty().addListener((changed, old, now) -> {
            if (!now.equals(known)) {
                pause.playFromStart();
            }
        });
        focusedProperty().addListener((changed, old, now) -> save());
    }

    void save() {
        pause.stop();
        if (!getText().equals(known)) {
            known = getText();
            writer.accept(known);
        }
    }

    void update() {
        String note = review.decision().note();
        boolean moved = !review.target().equals(target);
        if (moved) {
            save();
            target = review.target();
            writer = review.noteWriter();
        }
        // While someone types, the study only echoes older text.
        if (moved || (!note.equals(stored) && !isFocused())) {
            setText(note);
            known = getText();
            pause.stop();
        }
        stored = note;
    }
}
