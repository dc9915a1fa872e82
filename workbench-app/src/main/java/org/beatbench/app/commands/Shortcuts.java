package org.beatbench.app.commands;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.stage.Window;
import org.beatbench.app.session.Workspace;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.jspecify.annotations.Nullable;

/**
 * Runs shortcuts before the focused control sees the key, since lists and buttons would swallow the arrows. While
 * a control takes text, no shortcut fires; a slider keeps the arrows. A key that comes before the one before it has taken
 * effect is kept, and sent again in its turn.
 */
public final class Shortcuts {
    /** The keys that work while someone types. They only move the focus, or quit. */
    private static final List<KeyCombination> LEAVING = Stream.of(
                    "F6", "F7", "F8", "F10", "Shortcut+T", "Shortcut+N", "Shortcut+Q")
            .map(KeyCombination::keyCombination)
            .toList();

    private final Scene scene;
    private final List<ActionGroup> menus;
    private final Workspace workspace;
    private final Predicate<KeyCode> overlay;
    private final Set<KeyCode> down = EnumSet.noneOf(KeyCode.class);

    private boolean resending;

    private Shortcuts(Scene scene, List<ActionGroup> menus, Workspace workspace, Predicate<KeyCode> overlay) {
        this.scene = scene;
        this.menus = menus;
        this.workspace = workspace;
        this.overlay = overlay;
    }

    /** {@code overlay} sees each key first, and says whether it has taken it. {@code leave} runs when Escape ends the typing in any field. */
    public static void install(
            Scene scene, List<ActionGroup> menus, Workspace workspace, Predicate<KeyCode> overlay, Runnable leave) {
        Set<KeyCombination> taken = new HashSet<>();
        withKeys(menus).filter(action -> !taken.add(action.getAccelerator())).forEach(action -> {
            throw new IllegalStateException("'" + action.getText() + "' has another action's shortcut");
        });
        Shortcuts shortcuts = new Shortcuts(scene, menus, workspace, overlay);
        scene.addEventFilter(KeyEvent.ANY, shortcuts::filter);
        // A click changes what the kept keys would act on.
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> shortcuts.dropKept());
        scene.getWindow().focusedProperty().addListener((changed, old, now) -> shortcuts.down.clear());
        // A key that a text field let pass must not reach the menus' own accelerators either.
        scene.getRoot().addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && takesText(scene.getFocusOwner())) {
                leave.run();
            }
            if (shortcuts.actionFor(event).isPresent()) {
                event.consume();
            }
        });
    }

    private void filter(KeyEvent event) {
        if (event.getEventType() == KeyEvent.KEY_RELEASED) {
            down.remove(event.getCode());
            return;
        }
        boolean pressed = event.getEventType() == KeyEvent.KEY_PRESSED;
        boolean held = pressed && !resending && !down.add(event.getCode());
        if (Window.getWindows().stream().anyMatch(window -> window instanceof ContextMenu)) {
            down.clear();
        } else if (!resending && workspace.turns().mustWait()) {
            event.consume();
            keep(event, held);
        } else if (pressed && overlay.test(event.getCode())) {
            event.consume();
        } else if (pressed && !belongsTo(scene.getFocusOwner(), event)) {
            actionFor(event).ifPresent(action -> {
                event.consume();
                if (!action.isDisabled() && (!held || Actions.repeats(action))) {
                    workspace.remark("");
                    workspace.turns().take(() -> Actions.run(action));
                }
            });
        }
    }

    /** Repeats of a key that is held down are not kept, or they would run on long after it is let go. */
    private void keep(KeyEvent event, boolean held) {
        if (!held) {
            workspace.turns().take(() -> {
                resending = true;
                try {
                    Node owner = Objects.requireNonNullElse(scene.getFocusOwner(), scene.getRoot());
                    Event.fireEvent(owner, event.copyFor(owner, owner));
                } finally {
                    resending = false;
                }
            });
        }
    }

    private void dropKept() {
        if (workspace.turns().hasWaiting()) {
            workspace.turns().drop();
            workspace
                    .background()
                    .later(
                            Duration.ofMillis(200),
                            () -> workspace.remark("The keys that were still waiting are dropped, since you clicked."));
        }
    }

    private Optional<Action> actionFor(KeyEvent event) {
        return withKeys(menus)
                .filter(action -> action.getAccelerator().match(event))
                .findFirst();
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
