package org.beatbench.app.shell;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;

/**
 * The area between the top bar and the status bar: the paper over the drawer, and beside them the workspace's side
 * panel with the notices.
 */
final class Frame extends SplitPane {
    private final ObservableValue<Workspace> shown;
    private final Drawer drawer;

    private final StackPane side = Controls.named("side", new StackPane());

    /** {@code paper} is the paper with whatever may cover it. */
    Frame(Region paper, Drawer drawer, ObservableValue<Workspace> shown, LayoutMemory layout) {
        this.shown = shown;
        this.drawer = drawer;
        VBox left = new VBox(Controls.growing(paper), drawer);
        Stream.of(left, paper, side).forEach(pane -> pane.setMinSize(0, 0));
        getItems().addAll(left, side);
        layout.keepSide("workspace.width", this, side, width -> Math.max(330, 0.21 * width));
    }

    /**
     * Adds everything but the paper. Styling these nodes is the slowest part of start-up, so it is put off until the
     * first trace is shown.
     */
    void fill(Node notices, List<Node> tools) {
        Map<WorkspaceName, Node> built = new EnumMap<>(WorkspaceName.class);
        Map<WorkspaceName, VBox> places = new EnumMap<>(WorkspaceName.class);
        drawer.fill(tools);
        Follow.now(
                () -> {
                    VBox place = places.computeIfAbsent(shown.getValue().name(), name -> new VBox());
                    place.setMinHeight(USE_PREF_SIZE);
                    place.getChildren().setAll(notices);
                    side.getChildren()
                            .setAll(built.computeIfAbsent(
                                    shown.getValue().name(),
                                    name -> shown.getValue().buildSide(place)));
                },
                shown);
    }

    Node side() {
        return side;
    }
}
