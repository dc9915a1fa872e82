package org.beatbench.app.ui;

import java.util.List;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.Property;
import javafx.event.ActionEvent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ToggleButton;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionCheck;
import org.controlsfx.control.action.ActionUtils;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Makes actions. {@code keys} is a key combination as {@link Keyboard} takes it, or empty for none. */
public final class Actions {
    private static final String ONCE = "once";

    private Actions() {}

    public static Action of(String text, String keys, Runnable command) {
        return withKeys(new Action(text, event -> command.run()), keys);
    }

    /** An action that runs once however long its key is held. */
    public static Action once(String text, String keys, Runnable command) {
        Action action = of(text, keys, command);
        action.getProperties().put(ONCE, true);
        return action;
    }

    public static boolean repeats(Action action) {
        return !action.getProperties().containsKey(ONCE);
    }

    /** A check item that follows and sets {@code value}. */
    public static Action toggle(String text, String keys, BooleanProperty value) {
        Action action = new Checked(text);
        action.selectedProperty().bindBidirectional(value);
        return withKeys(action, keys);
    }

    /** Check items of which the one for {@code value} is on. */
    public static <T> List<Action> oneOf(List<T> choices, Function<T, String> title, Property<T> value) {
        return choices.stream()
                .map(choice -> {
                    Action action = new Checked(title.apply(choice));
                    action.setSelected(choice.equals(value.getValue()));
                    value.addListener((changed, old, now) -> action.setSelected(choice.equals(now)));
                    action.selectedProperty().addListener((changed, old, on) -> {
                        if (on) {
                            value.setValue(choice);
                        } else if (choice.equals(value.getValue())) {
                            action.setSelected(true);
                        }
                    });
                    return action;
                })
                .toList();
    }

    public static Action separator() {
        return ActionUtils.ACTION_SEPARATOR;
    }

    /** A toolbar button that shows an icon, and the action's name and shortcut as its tooltip. */
    public static ButtonBase button(Action action, Ikon icon) {
        String tip = action.getText()
                + (action.getAccelerator() == null
                        ? ""
                        : "  (" + action.getAccelerator().getDisplayText() + ")");
        if (action instanceof Checked) {
            ToggleButton toggle = Controls.explained(
                    Controls.styled(new ToggleButton("", new FontIcon(icon)), "flat", "button-icon"), tip);
            toggle.selectedProperty().bindBidirectional(action.selectedProperty());
            toggle.setAccessibleText(tip);
            return toggle;
        }
        return Controls.iconButton(icon, tip, () -> run(action));
    }

    public static void run(Action action) {
        if (action instanceof Checked) {
            action.setSelected(!action.isSelected());
        } else {
            action.handle(new ActionEvent());
        }
    }

    private static Action withKeys(Action action, String keys) {
        if (!keys.isEmpty()) {
            action.setAccelerator(Keyboard.combination(keys));
        }
        return action;
    }

    @ActionCheck
    private static final class Checked extends Action {
        Checked(String text) { // ControlsFX calls the handler on each change of the selection, and fails without one.
            super(text, event -> {});
        }
    }
}
