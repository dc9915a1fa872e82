package org.beatbench.app.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.controlsfx.control.action.Action;

/**
 * Tabs whose views are built when first shown. The row of tabs and the body are separate nodes, so the body can be
 * closed.
 */
public final class LazyTabs {
    private final ObservableValue<Boolean> active;
    private final Runnable bringUp;
    private final HBox tabs = Controls.styled(new HBox(), "lazy-tabs");
    private final StackPane body = Controls.styled(new StackPane(), "lazy-body");
    private final StringProperty chosen = new SimpleStringProperty("");
    private final BooleanProperty open = new SimpleBooleanProperty(true);
    private final DoubleProperty needed = new SimpleDoubleProperty(Double.MAX_VALUE);
    private final List<String> titles = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();

    /** {@code active} says whether the workspace of these tabs is shown, and {@code bringUp} shows it. */
    public LazyTabs(ObservableValue<Boolean> active, Runnable bringUp) {
        this.active = active;
        this.bringUp = bringUp;
    }

    /** Adds a tab with the next of the keys Ctrl+1, Ctrl+2 and so on. */
    public ObservableValue<Boolean> add(String title, Function<ObservableValue<Boolean>, Node> view) {
        return add(title, "Shortcut+" + (titles.size() + 1), view);
    }

    /** Adds a tab. Returns a value that says whether the tab is visible; {@code view} gets the same value. */
    public ObservableValue<Boolean> add(String title, String keys, Function<ObservableValue<Boolean>, Node> view) {
        Action action = Actions.of(title, keys, () -> {
            bringUp.run();
            show(title);
        });
        Button tab = Controls.named(
                "tab-" + title.toLowerCase(Locale.ROOT).replace(' ', '-'), Controls.button(title, () -> show(title)));
        tab.getStyleClass().setAll("lazy-tab");
        tab.setFocusTraversable(false);
        tabs.getChildren()
                .add(
                        keys.isEmpty()
                                ? tab
                                : Controls.explained(
                                        tab, action.getAccelerator().getDisplayText()));
        titles.add(title);
        actions.add(action);
        if (chosen.get().isEmpty()) {
            chosen.set(title);
        }
        BooleanProperty shown = new SimpleBooleanProperty();
        List<Node> built = new ArrayList<>(1);
        Follow.now(
                () -> {
                    boolean selected = open.get() && chosen.get().equals(title);
                    tab.pseudoClassStateChanged(PseudoClass.getPseudoClass("selected"), selected);
                    shown.set(selected && active.getValue());
                    if (shown.get() && body.getScene() != null) {
                        if (built.isEmpty()) {
                            built.add(view.apply(shown));
                        }
                        if (!body.getChildren().equals(built)) {
                            body.getChildren().setAll(built);
                        }
                    }
                },
                chosen,
                open,
                active,
                body.sceneProperty());
        return shown;
    }

    public void show(String title) {
        chosen.set(title);
        open.set(true);
    }

    public StringProperty chosenProperty() {
        return chosen;
    }

    public BooleanProperty openProperty() {
        return open;
    }

    /** Holds the most height that the shown tab has a use for. */
    public DoubleProperty neededProperty() {
        return needed;
    }

    public List<String> titles() {
        return titles;
    }

    public List<Action> actions() {
        return actions;
    }

    public Region tabs() {
        return tabs;
    }

    public Region body() {
        return body;
    }
}
