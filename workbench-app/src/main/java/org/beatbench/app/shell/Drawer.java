package org.beatbench.app.shell;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.kordamp.ikonli.feather.Feather;

/**
 * The tabs under the paper, of whichever workspace is shown, with the paper's tools beside them. Dragging its bar
 * resizes it.
 */
final class Drawer extends VBox {
    /** The approximate height in pixels of the bars, overview and lanes. The drawer gets a share of the rest. */
    private static final double TAKEN = 250;

    private static final double LEAST_SHARE = 0.15;
    private static final double MOST_SHARE = 0.9;

    private final Map<WorkspaceName, DoubleProperty> shares = new EnumMap<>(WorkspaceName.class);
    private final ObservableValue<Workspace> shown;
    private final HBox bar = Controls.named("drawer-bar", new HBox());
    private final StackPane body = Controls.named("drawer", new StackPane());
    private final ObservableValue<Number> windowHeight =
            sceneProperty().flatMap(Scene::heightProperty).orElse(0);
    private final ObservableValue<Boolean> open;

    Drawer(List<Workspace> workspaces, ObservableValue<Workspace> shown, Preferences preferences) {
        this.shown = shown;
        open = shown.flatMap(workspace -> workspace.drawer().openProperty());
        for (Workspace workspace : workspaces) {
            DoubleProperty share = new SimpleDoubleProperty(workspace.drawerShare());
            preferences.keep(workspace.name().id() + ".drawer.share", share, LEAST_SHARE, MOST_SHARE);
            shares.put(workspace.name(), share);
            share.addListener((changed, old, now) -> resize());
        }
        setMinSize(0, USE_PREF_SIZE);
        getChildren().addAll(bar, Controls.shownWhile(open, body));
        Follow.now(
                this::resize,
                shown,
                windowHeight,
                shown.flatMap(workspace -> workspace.drawer().neededProperty()));
    }

    private DoubleProperty share() {
        return requireNonNull(shares.get(shown.getValue().name()));
    }

    private double free() {
        return Math.max(1, windowHeight.getValue().doubleValue() - TAKEN);
    }

    private void resize() {
        body.setPrefHeight(Math.ceil(Math.min(
                share().get() * free(),
                shown.getValue().drawer().neededProperty().get())));
    }

    void toggle() {
        shown.getValue().drawer().openProperty().set(!open.getValue());
    }

    /** Adds the shown workspace's tabs and the paper's tools to the drawer's bar. */
    void fill(List<Node> tools) {
        StackPane tabs = Controls.whole(new StackPane());
        Region grip = Controls.named("drawer-grip", Controls.spring());
        grip.setOnMouseDragged(drag -> {
            shown.getValue().drawer().openProperty().set(true);
            double height = localToScene(0, getHeight()).getY() - drag.getSceneY() - bar.getHeight() / 2;
            share().set(Math.max(LEAST_SHARE, Math.min(MOST_SHARE, height / free())));
        });
        Button toggle = Controls.named(
                "drawer-toggle",
                Controls.iconButton(Feather.CHEVRON_DOWN, "Close or open the drawer (F4)", this::toggle));
        toggle.rotateProperty().bind(open.map(now -> now ? 0 : 180));
        bar.getChildren().addAll(tabs, grip);
        bar.getChildren().addAll(tools);
        bar.getChildren().add(toggle);
        bar.getChildren().forEach(tool -> tool.setFocusTraversable(false));
        Follow.now(
                () -> {
                    tabs.getChildren().setAll(shown.getValue().drawer().tabs());
                    body.getChildren().setAll(shown.getValue().drawer().body());
                },
                shown);
    }

    Node body() {
        return body;
    }
}
