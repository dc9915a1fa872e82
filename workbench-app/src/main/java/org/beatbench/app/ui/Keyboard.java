package org.beatbench.app.ui;

import java.util.Map;
import javafx.scene.input.KeyCombination;
import org.beatbench.signal.Os;

/**
 * The keys of a system. The code names each key as a PC has it, with "Shortcut" for Ctrl, and asks here what to bind
 * and what to call it.
 */
public enum Keyboard {
    PC("Ctrl", Map.of()),

    /**
     * The key marked "delete" is Backspace to JavaFX, and there is no Insert. Cmd+Shift+Q logs the user out, and Cmd+M
     * minimises a window.
     */
    MAC(
            "Cmd",
            Map.of(
                    "Delete", "Backspace",
                    "Shortcut+Shift+Delete", "Shortcut+Shift+Backspace",
                    "Backspace", "Shortcut+Backspace",
                    "Insert", "Shortcut+Enter",
                    "Shortcut+Shift+Q", "Shortcut+Shift+U",
                    "Shortcut+M", "Shortcut+Shift+M"));

    /** The system property that chooses another system's keys, for tests. */
    public static final String PROPERTY = "beatbench.keyboard";

    private final String shortcut;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, String> instead;

    Keyboard(String shortcut, Map<String, String> instead) {
        this.shortcut = shortcut;
        this.instead = instead;
    }

    private static Keyboard current() {
        return valueOf(System.getProperty(PROPERTY, Os.MAC.isCurrent() ? "MAC" : "PC"));
    }

    public static KeyCombination combination(String keys) {
        return KeyCombination.keyCombination(current().instead.getOrDefault(keys, keys));
    }

    /** Returns what a sentence calls some keys, by the words that are printed on them. */
    public static String name(String keys) {
        Keyboard keyboard = current();
        String name = keyboard.instead.getOrDefault(keys, keys).replace("Shortcut", keyboard.shortcut);
        return keyboard == MAC ? name.replace("Backspace", "Delete") : name;
    }
}
