package org.beatbench.app.shell.menus;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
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
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Runs shortcuts before the focused control sees the key, since lists and buttons would swallow the arrows. While a
 * control takes text, only the keys in {@code LEAVING} fire; a slider keeps the arrows. A key pressed before the
 * previous one has taken effect is queued, and sent again later.
 */
public final class Shortcuts {
    /** The keys that work while someone types. They only move the focus, or quit. */
    private static final List<KeyCombination> LEAVING = Stream.of(
                    "F5", "F6", "F7", "F8", "F10", "Shortcut+T", "Shortcut+N", "Shortcut+Q")
            .map(KeyCombination::keyCombination)
            .toList();

    private final Scene scene;
    private final KeyMap keys;
    private final Background background;
    private final Notices notices;
    private final Predicate<KeyCode> overlay;
    private final Set<KeyCode> down = EnumSet.noneOf(KeyCode.class);

    private boolean resending;

    private Shortcuts(Scene scene, KeyMap keys, Background background, Notices notices, Predicate<KeyCode> overlay) {
        this.scene = scene;
        this.keys = keys;
        this.background = background;
        this.notices = notices;
        this.overlay = overlay;
    }

    /**
     * {@code overlay} sees each key first, and says whether it has taken it. {@code leave} runs when Escape ends the
     * typing in any field.
     */
    public static void install(
            Scene scene,
            KeyMap keys,
            Background background,
            Notices notices,
            Predicate<KeyCode> overlay,
            Runnable leave) {

        Shortcuts shortcuts = new Shortcuts(scene, keys, background, notices, overlay);
        scene.addEventFilter(KeyEvent.ANY, shortcuts::filter);
        // A click changes what the queued keys would act on, so it drops them.
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> shortcuts.dropKept());
        scene.getWindow().focusedProperty().addListener((changed, old, now) -> shortcuts.down.clear());
        // A key that a text field let pass must not reach the menus' own accelerators either.
        scene.getRoot().addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && takesText(scene.getFocusOwner())) {
                leave.run();
            }
            if (keys.actionFor(event).isPresent()) {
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
        } else if (!resending && background.keyQueue().mustWait()) {
            event.consume();
            keep(event, held);
        } else if (pressed && overlay.test(event.getCode())) {
            event.consume();
        } else if (pressed && !belongsTo(scene.getFocusOwner(), event)) {
            keys.actionFor(event).ifPresent(action -> {
                event.consume();
                if (action.isDisabled()) {
                    notices.remark("“" + action.getText() + "” is not possible just now.");
                } else if (!held || Actions.repeats(action)) {
                    notices.remark("");
                    background.keyQueue().take(() -> Actions.run(action));
                }
            });
        }
    }

    /** Queues a key to be sent again. Repeats of a held key are dropped, or they would run on after its release. */
    private void keep(KeyEvent event, boolean held) {
        if (!held) {
            background.keyQueue().take(() -> {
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
        if (background.keyQueue().hasWaiting()) {
            background.keyQueue().drop();
            background.later(
                    Duration.ofMillis(200),
                    () -> notices.remark("The keys that were still waiting are dropped, since you clicked."));
        }
    }

    private static boolean belongsTo(@Nullable Node focused, KeyEvent event) {
        if (takesText(focused)) {
            return LEAVING.stream().noneMatch(leaving -> leaving.match(event));
        }
        return focused instanceof Slider && event.getCode().isNavigationKey();
    }

    /** Returns whether the node takes typing. A spinner or editable combo box holds the focus for its own field. */
    private static boolean takesText(@Nullable Node focused) {
        return focused instanceof TextInputControl
                || focused instanceof Spinner<?>
                || (focused instanceof ComboBoxBase<?> box && box.isEditable());
    }
}
