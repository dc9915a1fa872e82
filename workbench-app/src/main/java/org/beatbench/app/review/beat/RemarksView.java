package org.beatbench.app.review.beat;

import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.study.changes.RemarkChanges;
import org.beatbench.signal.study.reviewed.Item;

/** The fields for tags and the note, the tags themselves, and while someone types, how to go on. */
final class RemarksView extends VBox {
    private final BeatReview review;
    private final TagField newTag;
    private final NoteField note;
    private final FlowPane tags = Controls.named("tags", Controls.styled(new FlowPane(), "tags"));

    /** {@code done} runs when Escape ends the typing. */
    RemarksView(BeatReview review, ObservableValue<Boolean> lookingBack, Runnable done) {
        this.review = review;
        getStyleClass().add("column");
        newTag = new TagField(review);
        note = new NoteField(review);
        Label hint = Controls.named("typing-hint", Controls.styled(Controls.paragraph(""), "fine", "muted"));
        Follow.now(
                () -> hint.setText(
                        !newTag.isFocused() && !note.isFocused()
                                ? ""
                                : (lookingBack.getValue() ? "This is the one that you just answered. " : "")
                                        + newTag.completion()
                                                .map(tag -> "Tab completes “" + tag + "”. ")
                                                .orElse("")
                                        + "Enter saves, and Esc goes on."),
                newTag.focusedProperty(),
                note.focusedProperty(),
                newTag.textProperty(),
                lookingBack);
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                save();
                done.run();
            }
        });
        // The scene's focus owner is watched, so that switching windows in mid-word does not save half a tag.
        sceneProperty().flatMap(Scene::focusOwnerProperty).addListener((changed, old, now) -> {
            if (newTag.equals(old)) {
                newTag.save();
            }
        });
        getChildren()
                .addAll(
                        Controls.row(newTag, Controls.growing(note)),
                        Controls.shownWhile(hint.textProperty().isNotEmpty(), hint),
                        Controls.shownWhile(Bindings.isNotEmpty(tags.getChildren()), tags));
    }

    Node tagField() {
        return newTag;
    }

    Node noteField() {
        return note;
    }

    void save() {
        note.save();
        newTag.save();
    }

    void update() {
        newTag.update();
        note.update();
        tags.getChildren()
                .setAll(review.selected().stream()
                        .flatMap(on ->
                                new RemarkChanges(on).standing().tags().stream().map(tag -> chip(on, tag)))
                        .toList());
    }

    private Node chip(Item on, String tag) {
        Button chip = Controls.styled(Controls.button(tag + "  ×", () -> review.removeTag(on, tag)), "tag");
        chip.setFocusTraversable(false);
        return Controls.explained(chip, "Remove this tag");
    }
}
