package org.beatbench.app.ui;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.controlsfx.control.action.Action;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Makes labels, buttons and boxes with their style classes; what these look like is in the style sheet. */
public final class Controls {
    private Controls() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static <T extends Node> T named(String id, T node) {
        node.setId(id);
        return node;
    }

    /** Makes the node take the room that is left in its row or column. */
    public static <T extends Region> T growing(T node) {
        node.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** Keeps the node from being narrowed to make room for its neighbours. */
    public static <T extends Region> T whole(T node) {
        node.setMinWidth(Region.USE_PREF_SIZE);
        return node;
    }

    /** Shows the node, and gives it room in the layout, only while the condition holds. */
    public static <T extends Node> T shownWhile(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
        return node;
    }

    /** Returns a pane that shows {@code text} while the condition holds, and the node otherwise. */
    public static Node coveredWhile(ObservableValue<Boolean> condition, String text, Node node) {
        return new StackPane(
                shownWhile(condition.map(covered -> !covered), node), shownWhile(condition, placeholder(text)));
    }

    public static <T extends Control> T explained(T control, String tooltip) {
        // A tooltip is a whole window, so a control that has one keeps it.
        if (control.getTooltip() == null) {
            Tooltip tip = new Tooltip();
            tip.setShowDelay(javafx.util.Duration.millis(400));
            control.setTooltip(tip);
        }
        control.getTooltip().setText(tooltip);
        return control;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    public static Region spring() {
        return growing(new Region());
    }

    public static Label heading(String text) {
        return whole(styled(new Label(text), "heading"));
    }

    public static Label muted(String text) {
        return styled(new Label(text), "muted");
    }

    /** Text that wraps and is never cut. */
    public static Label paragraph(String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** Returns a label for the message of an empty panel. */
    public static Label placeholder(String text) {
        return styled(paragraph(text), "empty");
    }

    public static Button button(String text, Runnable action) {
        Button button = whole(new Button(text));
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static <T extends ButtonBase> T flat(T button) {
        return styled(button, "flat");
    }

    public static Button iconButton(Ikon icon, String tooltip, Runnable action) {
        Button button = explained(flat(styled(button("", action), "button-icon")), tooltip);
        button.setGraphic(new FontIcon(icon));
        button.setAccessibleText(tooltip);
        return button;
    }

    /** Returns a label styled for a number, or for the head of a column of numbers. */
    public static Label figure(String text) {
        Label label = whole(styled(new Label(text), "figure"));
        label.setMaxWidth(Double.MAX_VALUE);
        return label;
    }

    /** Lays the panes out side by side, all equally wide. */
    public static GridPane evenly(Node... panes) {
        GridPane grid = styled(new GridPane(), "halves");
        for (Node pane : panes) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100.0 / panes.length);
            grid.add(pane, grid.getColumnConstraints().size(), 0);
            grid.getColumnConstraints().add(column);
            GridPane.setVgrow(pane, Priority.ALWAYS);
        }
        return grid;
    }

    public static Slider slider(double min, double max, double step, double value) {
        Slider slider = styled(new Slider(min, max, value), "small");
        slider.setBlockIncrement(step);
        GridPane.setHgrow(slider, Priority.ALWAYS);
        return slider;
    }

    /** A button with a menu of actions, which it follows as they change. */
    public static MenuButton dropDown(String text, ObservableList<Action> actions) {
        MenuButton button = whole(flat(new MenuButton(text)));
        Runnable fill = () -> {
            List<MenuItem> items = Menus.items(actions);
            // The menu bar owns the shortcuts; a second owner would take them over even while someone types.
            items.forEach(item -> {
                item.acceleratorProperty().unbind();
                item.setAccelerator(null);
            });
            button.getItems().setAll(items);
        };
        actions.addListener((InvalidationListener) changed -> fill.run());
        fill.run();
        return button;
    }

    public static TextField field(String id, String prompt, StringProperty value) {
        TextField field = named(id, growing(new TextField()));
        field.setPromptText(prompt);
        field.textProperty().bindBidirectional(value);
        return field;
    }

    /** A list's cell of plain text. */
    public static <T> ListCell<T> cell(Function<T, String> text) {
        return new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setText(item == null ? null : text.apply(item));
            }
        };
    }

    /** A drop-down list that follows and sets {@code value}, and follows its choices if they are observable. */
    public static <T> ComboBox<T> choice(
            List<T> choices, Function<T, String> title, javafx.beans.property.Property<T> value) {
        ComboBox<T> box = new ComboBox<>(
                choices instanceof ObservableList<T> live ? live : FXCollections.observableArrayList(choices));
        box.setVisibleRowCount(16);
        box.setConverter(titles(title));
        box.valueProperty().bindBidirectional(value);
        // A value that is not among the choices would show as nothing.
        box.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);

                setText(box.getConverter().toString(box.getValue()));
            }
        });
        return box;
    }

    /** Returns a row of toggle buttons, one per choice, with the one for {@code value} pressed. */
    public static <T> HBox segments(
            List<T> choices,
            Function<T, String> title,
            Function<T, String> id,
            Function<T, String> tooltip,
            ObservableValue<T> value,
            Consumer<T> choose) {
        HBox row = whole(styled(new HBox(), "segments"));
        for (T choice : choices) {
            ToggleButton button = named(
                    id.apply(choice), whole(explained(new ToggleButton(title.apply(choice)), tooltip.apply(choice))));
            Runnable show = () -> button.setSelected(choice.equals(value.getValue()));
            button.setFocusTraversable(false);
            button.setOnAction(event -> {
                choose.accept(choice);
                show.run();
            });
            Follow.now(show, value);
            row.getChildren().add(button);
        }
        return row;
    }

    /**
     * Selects a row, or with -1 none, and brings it into sight. The list's own scrollTo would move even a row that is
     * in sight.
     */
    public static void mark(ListView<?> list, int index) {
        if (index < 0) {
            list.getSelectionModel().clearSelection();
            return;
        }
        // A scroll that was asked for in the same pulse has not moved the cells yet.
        list.layout();
        list.getSelectionModel().select(index);
        boolean seen = list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow
                && flow.getFirstVisibleCell() != null
                && flow.getLastVisibleCell() != null
                && index >= flow.getFirstVisibleCell().getIndex()
                && index < Math.max(1, flow.getLastVisibleCell().getIndex());
        if (!seen) {
            list.scrollTo(Math.max(0, index - 1));
        }
    }

    /** Hides a layer as soon as the focus goes to a node outside it. */
    public static void hideWhenFocusLeaves(Node layer) {
        layer.sceneProperty().flatMap(Scene::focusOwnerProperty).addListener((changed, old, now) -> {
            if (Stream.iterate(now, Objects::nonNull, Node::getParent).noneMatch(layer::equals)) {
                layer.setVisible(false);
            }
        });
    }

    static <T> StringConverter<T> titles(Function<T, String> title) {
        return new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : title.apply(item);
            }

            @Override
            public @Nullable T fromString(String text) {
                return null;
            }
        };
    }
}
