package org.beatbench.app.ui;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * Asks for text on a card over the window. A dialog would take a moment to get the focus, and lose what is
 * typed until then.
 */
final class TextPrompt extends StackPane {
    private final Runnable leave;
    private boolean keyPressed;

    /** {@code leave} gives the focus back to the window, which closes the card. */
    TextPrompt(Runnable leave) {
        this.leave = leave;
        setId("prompt-layer");
        setVisible(false);
        setOnMousePressed(event -> {
            if (event.getTarget().equals(this)) {
                close();
            }
        });
        Controls.hideWhenFocusLeaves(this);
        // The letter of the shortcut that opened the card is typed after the field has the focus.
        addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (!keyPressed) {
                key.consume();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            keyPressed = true;
            // Tab would move the focus out of the field, and the next letters would be taken for answers.
            if (key.getCode() == KeyCode.TAB) {
                key.consume();
            }
        });
    }

    void ask(String title, String question, TextInputControl field, Predicate<String> valid, Consumer<String> answer) {
        field.setId("prompt-text");
        field.setAccessibleText(question);
        Label refusal = Controls.named("prompt-refusal", Controls.paragraph(""));
        field.textProperty().addListener((changed, old, now) -> refusal.setText(""));
        Runnable confirm = () -> {
            String text = field.getText();
            if (valid.test(text)) {
                close();
                answer.accept(text);
            } else {
                refusal.setText(
                        text.isBlank() ? "Type something, or press Esc." : "“" + text + "” is not possible here.");
                field.requestFocus();
            }
        };
        field.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                if (key.isShiftDown() && field instanceof TextArea) {
                    field.replaceSelection("\n");
                } else {
                    confirm.run();
                }
            }
        });
        Button agree = Controls.styled(Controls.button("OK", confirm), "accent");
        Button cancel = Controls.button("Cancel", this::close);
        Stream.of(agree, cancel).forEach(button -> button.setFocusTraversable(false));
        VBox card = Controls.column(
                Controls.heading(title),
                Controls.paragraph(question),
                field,
                Controls.row(Controls.growing(refusal), Controls.whole(cancel), Controls.whole(agree)));
        getChildren().setAll(Controls.named("prompt", card));
        card.setMaxHeight(USE_PREF_SIZE);
        keyPressed = false;
        setVisible(true);
        // A field takes keys only once it has its skin.
        applyCss();
        field.requestFocus();
        if (field instanceof TextArea) {
            field.end();
        } else {
            field.selectAll();
        }
    }

    private void close() {
        setVisible(false);
        leave.run();
    }
}
