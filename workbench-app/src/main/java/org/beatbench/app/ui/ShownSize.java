package org.beatbench.app.ui;

import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.beatbench.signal.Os;

/**
 * Sets a window's size again once it is shown, since JavaFX 21 loses the first size under some Linux window managers
 * (JDK-8316423).
 */
public final class ShownSize {
    /** The height in pixels allowed for the window's title bar, whose real size is not known yet. */
    public static final double TITLE_BAR = 30;

    private ShownSize() {}

    public static void hold(Window window) {
        if (Os.LINUX.isCurrent()) {
            window.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> {
                window.setWidth(window.getScene().getWidth() + 1);
                window.setHeight(window.getScene().getHeight() + TITLE_BAR);
            });
        }
    }
}
