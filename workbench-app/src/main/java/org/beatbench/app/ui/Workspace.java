package org.beatbench.app.ui;

import java.util.List;
import javafx.scene.Node;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The tools for one kind of user. The window arranges them around the paper, which all workspaces share. */
public interface Workspace {
    WorkspaceName name();

    /** The tabs under the paper. */
    LazyTabs drawer();

    /**
     * Builds the panel beside the paper. It is called once, when the workspace is first shown. {@code notices} goes
     * below the part that can shrink, so that a notice moves no control.
     */
    Node buildSide(Node notices);

    /** Returns the workspace's menu. It is visible, and its keys work, while the workspace is shown. */
    ActionGroup menu();

    /** Returns the workspace's actions that appear in other menus than its own. */
    default List<Action> elsewhere() {
        return List.of();
    }

    /** Called before another workspace's key switches away from this one, to select what that key should act on. */
    default void handOver() {}

    /** Returns the workspace's entries for the paper's context menu. */
    List<Action> onPaper();

    /** The share of the free height that the drawer takes until the user drags it. */
    default double drawerShare() {
        return 0.4;
    }
}
