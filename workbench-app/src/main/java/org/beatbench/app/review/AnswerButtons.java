package org.beatbench.app.review;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.controls.Controls;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.audit.Audited;

/** A button for each answer, which does what its key does. The one that stands is marked. */
final class AnswerButtons extends VBox {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final long DOUBLE_CLICK_NANOS = 350_000_000;

    private static final List<List<AnswerKey>> ROWS = List.of(
            List.of(AnswerKey.NORMAL, AnswerKey.SUPRAVENTRICULAR),
            List.of(AnswerKey.VENTRICULAR, AnswerKey.FUSION, AnswerKey.PACED),
            List.of(AnswerKey.NO_BEAT, AnswerKey.ARTEFACT, AnswerKey.AMBIGUOUS),
            List.of(AnswerKey.REFERENCE, AnswerKey.DETECTOR));

    private final Map<AnswerKey, Button> buttons = new EnumMap<>(AnswerKey.class);
    private long pressedNanos;
    private boolean doubled;

    AnswerButtons(Consumer<Choice> answer) {
        getStyleClass().add("answers");
        for (List<AnswerKey> row : ROWS) {
            getChildren()
                    .add(new HBox(row.stream().map(key -> button(key, answer)).toArray(Node[]::new)));
        }
        // An answer moves on, so the second half of a double click would answer a beat that nobody has seen.
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            doubled = event.getClickCount() > 1 && System.nanoTime() - pressedNanos < DOUBLE_CLICK_NANOS;
            pressedNanos = System.nanoTime();
        });
    }

    private Button button(AnswerKey key, Consumer<Choice> answer) {
        Button button = Controls.growing(Controls.button("", () -> {
            if (!doubled) {
                answer.accept(key.choice());
            }
            doubled = false;
        }));
        button.setId("answer-" + key.name().toLowerCase(Locale.ROOT));
        button.setGraphic(Controls.styled(new Label(key == AnswerKey.NO_BEAT ? "Del" : key.key()), "key"));
        button.setFocusTraversable(false);
        buttons.put(key, button);
        return button;
    }

    void show(BeatReview.Selected selected, boolean hidden) {
        Audited audited = selected.audited();
        buttons.forEach((key, button) -> {
            button.setText(key.title(audited.isRhythmic()));
            button.setVisible(!button.getText().isEmpty());
            button.setManaged(button.isVisible());
            button.pseudoClassStateChanged(
                    CHOSEN, selected.own().filter(key::gives).isPresent());
        });
        requireNonNull(buttons.get(AnswerKey.REFERENCE))
                .setDisable(hidden || audited.referenceLabel(selected.sample()).isEmpty());
        requireNonNull(buttons.get(AnswerKey.DETECTOR))
                .setDisable(hidden || audited.detectorLabel(selected.sample()).isEmpty());
    }
}
