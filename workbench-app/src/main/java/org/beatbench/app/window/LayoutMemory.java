package org.beatbench.app.window;

import javafx.scene.Node;
import java.util.Map;
import javafx.scene.input.MouseEvent;
import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Orientation;
import org.beatbench.app.preferences.Preferences;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.scene.control.SplitPane;
import javafx.stage.Stage;
import java.util.stream.Stream;
/** Keeps the window's place and its dividers in the preferences. */
record LayoutMemory(Preferences preferences) {
    private static final double LEAST_WIDTH = 1000;
    private static final double LEAST_HEIGHT = 620;

    void keep(Stage stage) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setMinWidth(LEAST_WIDTH);
        stage.setMinHeight(LEAST_HEIGHT);
        stage.setWidth(Math.min(screen.getWidth(), Math.max(LEAST_WIDTH, preferences.number("window.width").orElse(1600.0))));
        stage.setHeight(Math.min(screen.getHeight(), Math.max(LEAST_HEIGHT, preferences.number("window.height").orElse(960.0))));
        double x = preferences.number("window.x").orElse(Double.NaN);
        double y = preferences.number("window.y").orElse(Double.NaN);
        // A place on a screen that is no longer there would hide the window.
        boolean visible = Screen.getScreens().stream().anyMatch(some -> some.getVisualBounds().contains(x + 100, y + 50));
        stage.setX(visible ? x : screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
        stage.setY(visible ? y : screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        stage.setMaximized(preferences.get("window.maximised").equals(Optional.of("true")));
        stage.maximizedProperty().addListener((changed, old, now) -> preferences.put("window.maximised", now.toString()));
        Map.of("x", stage.xProperty(), "y", stage.yProperty(), "width", stage.widthProperty(), "height", stage.heightProperty())
                .forEach((name, value) -> value.addListener((changed, old, now) -> {
                    if (!stage.isMaximized()) {
                        preferences.put("window." + name, now.toString());
                    }
                }));
    }

    /**
     * Keeps the size in pixels of a side pane, which stays as it is while the window is resized.
     *
     * @param standard its size until the user drags the divider
     */
    void keepSide(String key, SplitPane split, Region side, double standard) {
        SplitPane.setResizableWithParent(side, false);
        boolean across = split.getOrientation() == Orientation.HORIZONTAL;
        ReadOnlyDoubleProperty whole = across ? split.widthProperty() : split.heightProperty();
        int index = split.getItems().indexOf(side);
        whole.addListener((changed, old, now) -> {
            double share = Math.min(0.6, preferences.number(key).orElse(standard) / Math.max(1, now.doubleValue()));
            split.setDividerPosition(Math.max(0, index - 1), index == 0 ? share : 1 - share);
        });
        onDividerReleased(split, () -> preferences.put(key, Double.toString(across ? side.getWidth() : side.getHeight())));
    }

    /** Keeps the share at which two panes meet. */
    void keepShare(String key, SplitPane split, double standard) {
        split.setDividerPosition(0, preferences.number(key).orElse(standard));
        onDividerReleased(split, () -> preferences.put(key, Double.toString(split.getDividerPositions()[0])));
    }

    private static void onDividerReleased(SplitPane split, Runnable action) {
        split.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (event.getTarget() instanceof Node node && Stream.iterate(node, Objects::nonNull, Node::getParent).limit(2)
                    .anyMatch(part -> part.getStyleClass().contains("split-pane-divider") && split.equals(part.getParent()))) {
                action.run();
            }
        });
    }
}
