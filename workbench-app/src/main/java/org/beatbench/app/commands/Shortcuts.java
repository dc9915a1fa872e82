package org.beatbench.app.commands;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.jspecify.annotations.Nullable;

/**
 * Runs shortcuts before the focused control sees the key, since lists and buttons would swallow the arrows. While
 * someone types, or works a slider, the keys that it needs stay with it.
 */
public final class Shortcuts {
    private static final Set<KeyCode> EDITING = EnumSet.of(
            KeyCode.A, KeyCode.C, KeyCode.V, KeyCode.X, KeyCode.Y, KeyCode.Z, KeyCode.DELETE, KeyCode.BACK_SPACE);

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
        KeyCode key = event.getCode();
        if (focused instanceof TextInputControl || focused instanceof Spinner<?>) {
            return !key.isFunctionKey() && (!event.isShortcutDown() || key.isNavigationKey() || EDITING.contains(key));
        }
        return focused instanceof Slider && key.isNavigationKey();
    }
}
