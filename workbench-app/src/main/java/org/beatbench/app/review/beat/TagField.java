package org.beatbench.app.review.beat;

import java.util.Optional;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.signal.study.reviewed.Item;

/** Takes tags for the selected annotation. Enter adds the typed tag and keeps the focus; leaving also adds it. */
final class TagField extends TextField {
    private final BeatReview review;
    private Optional<Item> target = Optional.empty();

    TagField(BeatReview review) {
        this.review = review;
        setId("new-tag");
        setPromptText("Add a tag");
        setOnAction(event -> save());
        textProperty().addListener((changed, old, now) -> review.setUnrecorded(this, !now.isBlank()));
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isShiftDown()) {
                completion().ifPresent(tag -> {
                    event.consume();
                    setText(tag);
                    end();
                });
            }
        });
    }

    /** What Tab would make of the text. */
    Optional<String> completion() {
        return review.completion(getText());
    }

    void save() {
        String typed = getText();
        if (typed.isEmpty()) {
            return;
        }
        clear();
        if (target.isPresent() && !typed.isBlank()) {
            review.addTag(target.get(), typed);
        }
    }

    void update() {
        if (review.selected().flatMap(now -> target.filter(now::isAt)).isEmpty()) {
            save();
        }
        target = review.selected();
    }
}
