package org.beatbench.app.ui;

import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;

/**
 * Rows of buttons that answer and move on. The second half of a double click is dropped, since it would answer
 * something that nobody has seen.
 */
public class KeyButtons extends VBox {
    private static final long DOUBLE_CLICK_NANOS = 350_000_000;

    private long pressedNanos;
    private boolean doubled;

    public KeyButtons() {
        getStyleClass().add("answers");
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            doubled = event.getClickCount() > 1 && System.nanoTime() - pressedNanos < DOUBLE_CLICK_NANOS;
            pressedNanos = System.nanoTime();
        });
    }

    /** A button that shows its key before its text, and never takes the focus. */
    public final Button button(String key, String text, Runnable action) {
        Button button = Controls.growing(Controls.button(text, () -> {
            if (!doubled) {
                action.run();
            }
            doubled = false;
        }));
        button.setGraphic(Controls.styled(new Label(key), "key"));
        button.setFocusTraversable(false);
        return button;
    }
}
