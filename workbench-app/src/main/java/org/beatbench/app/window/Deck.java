package org.beatbench.app.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import org.beatbench.app.commands.Actions;
import org.beatbench.app.preferences.Preferences;
import org.beatbench.app.session.Follow;
import org.controlsfx.control.action.Action;

/** Tabs whose views are built when first shown. The chosen one is remembered. */
final class Deck extends TabPane {
    private final List<Action> actions = new ArrayList<>();

    private final Runnable chosenByKey;

    /** {@code chosenByKey} runs after a tab's shortcut or menu item. */
    Deck(String id, Runnable chosenByKey) {
        this.chosenByKey = chosenByKey;
        setId(id);
        getStyleClass().add("deck");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
    }

    /** {@code view} is told whether it is shown. */
    Tab add(String title, String keys, Function<ObservableValue<Boolean>, Node> view) {
        Tab tab = new Tab(title);
        tab.setId("tab-" + title.toLowerCase(Locale.ROOT));
        Action action = Actions.of(title, keys, () -> {
            getSelectionModel().select(tab);
            chosenByKey.run();
        });
        tab.setTooltip(new Tooltip(action.getAccelerator().getDisplayText()));
        actions.add(action);
        getTabs().add(tab);
        Follow.now(
                () -> {
                    if (getScene() != null && tab.isSelected() && tab.getContent() == null) {
                        tab.setContent(view.apply(tab.selectedProperty()));
                    }
                },
                tab.selectedProperty(),
                sceneProperty());
        return tab;
    }

    List<Action> actions() {
        return actions;
    }

    Node shown() {
        return getSelectionModel().getSelectedItem().getContent();
    }

    void remember(Preferences preferences) {
        getTabs().stream()
                .filter(tab -> preferences.get(getId()).equals(Optional.of(tab.getId())))
                .findFirst()
                .ifPresent(getSelectionModel()::select);
        getSelectionModel()
                .selectedItemProperty()
                .addListener((changed, old, now) -> preferences.put(getId(), now.getId()));
    }
}
