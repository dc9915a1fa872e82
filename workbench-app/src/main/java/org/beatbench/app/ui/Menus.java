package org.beatbench.app.ui;

import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.controlsfx.control.action.ActionUtils;

/** Makes menus of actions. Those of ControlsFX alone would not show an action that joins a group later. */
public final class Menus {
    private Menus() {}

    /** Returns a menu bar in which every menu keeps up with its group. */
    public static MenuBar bar(List<? extends Action> groups) {
        MenuBar bar = ActionUtils.createMenuBar(groups);
        follow(bar.getMenus(), groups);
        return bar;
    }

    /** Returns an item for each action. The items belong to no menu yet. */
    static List<MenuItem> items(List<Action> actions) {
        ContextMenu made = ActionUtils.createContextMenu(actions);
        List<MenuItem> items = List.copyOf(made.getItems());
        made.getItems().clear();
        return items;
    }

    private static void follow(List<? extends MenuItem> items, List<? extends Action> actions) {
        for (int index = 0; index < items.size(); index++) {
            if (items.get(index) instanceof Menu menu && actions.get(index) instanceof ActionGroup group) {
                follow(menu.getItems(), group.getActions());
                group.getActions().addListener((InvalidationListener) changed -> {
                    menu.getItems().setAll(items(group.getActions()));
                    follow(menu.getItems(), group.getActions());
                });
            }
        }
    }
}
