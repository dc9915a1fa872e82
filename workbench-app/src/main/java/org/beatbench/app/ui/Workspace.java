package org.beatbench.app.ui;

import java.util.List;
import javafx.scene.Node;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** One user's tools. The window puts them around the paper, which all share. */
public interface Workspace {
    WorkspaceName name();

    /** The tabs under the paper. */
    LazyTabs drawer();

    /** Builds the panel beside the paper. It is called once, when the workspace is first shown. */
    Node buildSide();

    /** Its menu, which is shown and whose keys work while the workspace is. */
    ActionGroup menu();

    /** Further actions of its own, which other menus hold. */
    default List<Action> elsewhere() {
        return List.of();
    }

    /** Called before a key of another workspace leaves this one, to select what that key is meant for. */
    default void handOver() {}

    /** What a right click on the paper offers. */
    List<Action> onPaper();

    /** The share of the free height that the drawer takes until the user drags it. */
    default double drawerShare() {
        return 0.4;
    }
}
