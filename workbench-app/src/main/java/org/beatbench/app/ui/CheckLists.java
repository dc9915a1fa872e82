package org.beatbench.app.ui;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.controlsfx.control.CheckComboBox;
import org.controlsfx.control.CheckListView;

/** Makes ControlsFX's lists, in which any number of choices can be ticked. */
public final class CheckLists {
    private static final int ROW_PIXELS = 26;
    private static final int MOST_ROWS = 15;

    private CheckLists() {}

    /** Returns a list that is as tall as its choices. {@code changed} gets the ticked ones, in the list's order. */
    public static <T> CheckListView<T> of(
            List<T> choices, Function<T, String> title, List<T> ticked, Consumer<List<T>> changed) {
        CheckListView<T> list = new CheckListView<>(FXCollections.observableArrayList(choices));
        list.setCellFactory(view -> {
            CheckBoxListCell<T> cell = new CheckBoxListCell<>(list::getItemBooleanProperty, Controls.titles(title));
            cell.setOnMouseClicked(click -> list.getCheckModel().toggleCheckState(cell.getIndex()));
            return cell;
        });
        list.setFixedCellSize(ROW_PIXELS);
        list.setPrefHeight(ROW_PIXELS * Math.min(MOST_ROWS, choices.size()) + 2.0);
        ticked.forEach(list.getCheckModel()::check);
        list.getCheckModel().getCheckedItems().addListener((InvalidationListener) any -> changed.accept(
                choices.stream().filter(list.getCheckModel()::isChecked).toList()));
        return list;
    }

    /**
     * Returns an item that holds a list, for the menu of a button. The menu lies above the button, the list gets the
     * keys, and Esc or Enter closes it.
     */
    public static MenuItem inMenu(CheckListView<?> list, MenuButton button) {
        MenuItem item = new CustomMenuItem(list, false);
        list.getSelectionModel().selectFirst();
        list.sceneProperty()
                .addListener((changed, old, scene) -> Platform.runLater(() -> {
                    ContextMenu menu = item.getParentPopup();
                    if (menu != null && menu.isShowing()) {
                        // JavaFX places the menu before it knows the list's height.
                        menu.setAnchorY(button.localToScreen(0, 0).getY()
                                - menu.getSkin().getNode().getLayoutBounds().getHeight());
                        list.requestFocus();
                    }
                }));
        list.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE || key.getCode() == KeyCode.ENTER) {
                key.consume();
                item.getParentPopup().hide();
            }
        });
        return item;
    }

    /** Returns a drop-down that names the ticked choices, or says {@code none} while there are none. */
    public static <T> CheckComboBox<T> dropDown(String none, Function<T, String> title) {
        CheckComboBox<T> box = new CheckComboBox<>();
        box.setConverter(Controls.titles(title));
        ObservableList<T> ticked = box.getCheckModel().getCheckedItems();
        box.titleProperty()
                .bind(Bindings.createStringBinding(
                        () -> ticked.isEmpty()
                                ? none
                                : ticked.stream().map(title).collect(Collectors.joining(", ")),
                        ticked));
        return box;
    }

    /** Gives a drop-down these choices, in alphabetical order. One that is ticked stays, and stays ticked. */
    public static void offer(CheckComboBox<String> box, Stream<String> choices) {
        List<String> ticked = List.copyOf(box.getCheckModel().getCheckedItems());
        List<String> all =
                Stream.concat(choices, ticked.stream()).distinct().sorted().toList();
        if (!all.equals(box.getItems())) {
            // The ticks are kept by index, so they would otherwise pass to other choices.
            box.getCheckModel().clearChecks();
            box.getItems().setAll(all);
            ticked.forEach(box.getCheckModel()::check);
        }
    }

    /** Whether one of some values is ticked, or nothing is. */
    public static <T> boolean passes(CheckComboBox<T> box, Stream<T> values) {
        return box.getCheckModel().isEmpty()
                || values.anyMatch(box.getCheckModel().getCheckedItems()::contains);
    }
}
