package org.beatbench.app.commands;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.jspecify.annotations.Nullable;

/**
 * Runs shortcuts before the focused control sees the key, since lists and buttons would swallow the arrows. While
 * a control takes text, no shortcut fires; a slider keeps the arrows.
 */
public final class Shortcuts {
    /** The keys that work while someone types. They only move the focus, or quit. */
    private static final List<KeyCombination> LEAVING = Stream.of(
                    "F6", "F7", "F8", "F10", "Shortcut+T", "Shortcut+N", "Shortcut+Q")
            .map(KeyCombination::keyCombination)
            .toList();

    private Shortcuts() {}

    public static void install(Scene scene, List<ActionGroup> menus) {
        Set<KeyCombination> taken = new HashSet<>();
        withKeys(menus).filter(action -> !taken.add(action.getAccelerator())).forEach(action -> {
            throw new IllegalStateException("'" + action.getText() + "' has another action's shortcut");
        });
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (!belongsTo(scene.getFocusOwner(), event)
                    && Window.getWindows().stream().noneMatch(window -> window instanceof ContextMenu)) {
                withKeys(menus)
                        .filter(action -> action.getAccelerator().match(event))
                        .findFirst()
                        .ifPresent(action -> {
                            event.consume();
                            if (!action.isDisabled()) {
                                Actions.run(action);
                            }
                        });
            }
        });
        // A key that a text field let pass must not reach the menus' own accelerators either.
        scene.getRoot().addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (belongsTo(scene.getFocusOwner(), event)
                    && withKeys(menus)
                            .anyMatch(action -> action.getAccelerator().match(event))) {
                event.consume();
            }
        });
    }

    /** Every action that has a shortcut, in menu order. */
    public static Stream<Action> withKeys(List<? extends Action> actions) {
        return actions.stream()
                .flatMap(action ->
                        action instanceof ActionGroup group ? withKeys(group.getActions()) : Stream.of(action))
                .filter(action -> action.getAccelerator() != null);
    }

    private static boolean belongsTo(@Nullable Node focused, KeyEvent event) {
        if (takesText(focused)) {
            return LEAVING.stream().noneMatch(keys -> keys.match(event));
        }
        return focused instanceof Slider && event.getCode().isNavigationKey();
    }

    /** A box that can be typed in keeps the focus itself, and passes the keys on to its field. */
    private static boolean takesText(@Nullable Node focused) {
        return focused instanceof TextInputControl
                || focused instanceof Spinner<?>
                || (focused instanceof ComboBoxBase<?> box && box.isEditable());
    }
}
