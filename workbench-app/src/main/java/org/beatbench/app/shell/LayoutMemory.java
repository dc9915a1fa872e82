package org.beatbench.app.shell;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.ShownSize;

/** Keeps the window's place and its dividers in the preferences. */
record LayoutMemory(Preferences preferences) {

    private static final double LEAST_WIDTH = 1200;
    private static final double LEAST_HEIGHT = 620;

    /** Gives the stage a scene of the remembered size, and its remembered place. */
    Scene sceneFor(Stage stage, Parent root) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.min(
                screen.getWidth(),
                Math.max(LEAST_WIDTH, preferences.number("window.width").orElse(1600.0)));
        double height = Math.min(
                screen.getHeight(),
                Math.max(LEAST_HEIGHT, preferences.number("window.height").orElse(960.0)));
        Scene scene = new Scene(root, width - 1, height - ShownSize.TITLE_BAR);
        stage.setScene(scene);
        stage.setMinWidth(Math.min(width, LEAST_WIDTH));
        stage.setMinHeight(Math.min(height, LEAST_HEIGHT));
        ShownSize.hold(stage);
        double x = preferences.number("window.x").orElse(Double.NaN);
        double y = preferences.number("window.y").orElse(Double.NaN);
        // A place on a screen that is no longer there would hide the window.
        boolean visible = Screen.getScreens().stream()
                .anyMatch(some -> some.getVisualBounds().contains(x + 100, y + 50));
        stage.setX(visible ? x : screen.getMinX() + (screen.getWidth() - width) / 2);
        stage.setY(visible ? y : screen.getMinY() + (screen.getHeight() - height) / 2);
        stage.setMaximized(preferences.get("window.maximised").equals(Optional.of("true")));
        return scene;
    }

    /** Remembers the place and size of a stage from now on. */
    void keep(Stage stage) {
        stage.maximizedProperty()
                .addListener((changed, old, now) -> preferences.put("window.maximised", now.toString()));
        Map.of(
                        "x",
                        stage.xProperty(),
                        "y",
                        stage.yProperty(),
                        "width",
                        stage.widthProperty(),
                        "height",
                        stage.heightProperty())
                .forEach((name, value) -> value.addListener((changed, old, now) -> {
                    if (!stage.isMaximized()) {
                        preferences.put("window." + name, now.toString());
                    }
                }));
    }

    /**
     * Restores and remembers the side pane's width in pixels, which does not change when the window is resized.
     *
     * @param standard gives the pane's width from the split pane's width, until the user drags the divider
     */
    void keepSide(String key, SplitPane split, Region side, DoubleUnaryOperator standard) {
        SplitPane.setResizableWithParent(side, false);
        split.widthProperty()
                .addListener((changed, old, now) -> split.setDividerPosition(
                        0,
                        1
                                - Math.min(
                                        0.6,
                                        preferences.number(key).orElse(standard.applyAsDouble(now.doubleValue()))
                                                / Math.max(1, now.doubleValue()))));
        onDividerReleased(split, () -> preferences.put(key, Double.toString(side.getWidth())));
    }

    private static void onDividerReleased(SplitPane split, Runnable action) {
        split.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (event.getTarget() instanceof Node node
                    && Stream.iterate(node, Objects::nonNull, Node::getParent)
                            .limit(2)
                            .anyMatch(part -> part.getStyleClass().contains("split-pane-divider")
                                    && split.equals(part.getParent()))) {
                action.run();
            }
        });
    }
}
