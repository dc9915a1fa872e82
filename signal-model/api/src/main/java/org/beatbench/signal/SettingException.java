package org.beatbench.signal;

/** A setting has an unknown name or an unusable value. The message is for the user. */
public final class SettingException extends IllegalArgumentException {
    public SettingException(String message) {
        super(message);
    }
}
