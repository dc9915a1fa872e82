package org.beatbench.app.review.beat;

import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.scene.control.TextField;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.signal.study.changes.RemarkChanges;
import org.beatbench.signal.study.reviewed.Item;

/**
 * The note on the selected annotation. It is saved when typing pauses, and before the selection or the focus moves on.
 */
final class NoteField extends TextField {
    private final PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(400));
    private final BeatReview review;
    private Optional<Item> target = Optional.empty();
    private String known = "";

    NoteField(BeatReview review) {
        this.review = review;
        setId("note");
        setPromptText("Note");
        pause.setOnFinished(event -> save());
        textProperty().addListener((changed, old, now) -> {
            if (!now.equals(known)) {
                pause.playFromStart();
            }
            review.setUnrecorded(this, !now.equals(known));
        });
        focusedProperty().addListener((changed, old, now) -> save());
        setOnAction(event -> save());
    }

    void save() {
        pause.stop();
        if (!getText().equals(known)) {
            known = getText();
            target.ifPresent(on -> review.setNote(on, known));
        }
        review.setUnrecorded(this, false);
    }

    void update() {
        if (review.selected().flatMap(now -> target.filter(now::isAt)).isEmpty()) {
            save();
        }
        target = review.selected();
        String note = target.map(on -> new RemarkChanges(on).standing().note()).orElse("");
        // The study's note is shown only if nothing unsaved has been typed, since that would be newer.
        if (getText().equals(known) && !note.equals(known) && !(note.isEmpty() && known.isBlank())) {
            known = note;
            setText(note);
            known = getText();
            save();
        }
    }
}
