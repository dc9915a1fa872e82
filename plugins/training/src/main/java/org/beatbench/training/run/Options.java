package org.beatbench.training.run;

import java.util.LinkedHashMap;
import java.util.Map;
import org.beatbench.signal.SettingException;

/** The {@code --set} values of a training run. It remembers what was asked for, defaults included, for the card. */
public final class Options {
    private final Map<String, String> given;
    private final Map<String, String> used = new LinkedHashMap<>();

    public Options(Map<String, String> given) {
        this.given = given;
    }

    public int whole(String name, int fallback, int min, int max) {
        String text = text(name, Integer.toString(fallback));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw new SettingException(
                    name + " must be a whole number from " + min + " to " + max + ", not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    /** Tells whether the setting is {@code other} rather than its default, {@code fallback}. */
    public boolean either(String name, String fallback, String other) {
        String text = text(name, fallback);
        if (!text.equals(fallback) && !text.equals(other)) {
            throw new SettingException(name + " must be " + fallback + " or " + other + ", not '" + text + "'");
        }
        return text.equals(other);
    }

    private String text(String name, String fallback) {
        return used.computeIfAbsent(name, key -> given.getOrDefault(key, fallback));
    }

    /** Returns all settings with their values, and fails if one was given that nothing asked for. */
    public Map<String, String> all() {
        for (String name : given.keySet()) {
            if (!used.containsKey(name)) {
                throw new SettingException(
                        "unknown setting '" + name + "'; the settings are " + String.join(", ", used.keySet()));
            }
        }
        return used;
    }
}
