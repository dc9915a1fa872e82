package org.beatbench.app.ui;

import javafx.stage.Window;
import javafx.stage.WindowEvent;

/** JavaFX 21 loses a window's first size under some Linux window managers (JDK-8316423). Setting it again once it shows holds. */
public final class ShownSize {
    /** Room for the frame, whose size is not known yet. */
    public static final double TITLE_BAR = 30;

    private ShownSize() {}

    public static void hold(Window window) {
        if (System.getProperty("os.name").equals("Linux")) {
            window.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> {
                window.setWidth(window.getScene().getWidth() + 1);
                window.setHeight(window.getScene().getHeight() + TITLE_BAR);
            });
        }
    }
}
