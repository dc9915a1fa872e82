package org.beatbench.detectors.own.card;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A question about a user's model. Its choices are in the order of the values that they stand for. */
public enum Setting {
    NAME("Name"),
    CLASSES("Class of each output"),
    OUTPUTS("The outputs are", "probabilities", "logits"),
    NORMAL("Normal beats are", "N,L,R,e,j", "N"),
    ERROR("Reconstruction error", "relative", "mae", "mse"),
    THRESHOLD("Threshold, 0 to 1"),
    RATE("Rate (Hz)"),
    CUT("Cut", "window", "r-to-r", "kaggle", "rhythm", "intervals"),
    BEFORE("Samples before R"),
    CHANNELS("Each channel holds"),
    RR("The other input holds"),
    HIGH_PASS("High-pass (Hz), or 0"),
    LOW_PASS("Low-pass (Hz), or 0"),
    ORDER("Order of each"),
    NOTCH("Notch (Hz), or 0"),
    SMOOTH("Moving mean (samples)"),
    PHASE("The filters run", "causal", "zero-phase", "zero-phase-window"),
    BASELINE("Baseline removal", "none", "median"),
    SCALE("Normalisation", "mV", "z-score", "0..1", "-1..1", "peak", "centred"),
    OVER("Taken over each", "window", "channel", "record"),
    EPSILON("Added to its divisor"),
    GAIN("Then times"),
    OFFSET("Then plus");

    private final String title;
    private final String choices;

    Setting(String title, String... choices) {
        this.title = title;
        this.choices = String.join(" ", choices);
    }

    /** Returns the setting's name as {@code --set} takes it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    /** Returns the allowed answers, or an empty list where the answer is free text. */
    public List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
    }

    public static Optional<Setting> withKey(String key) {
        return Arrays.stream(values())
                .filter(setting -> setting.key().equals(key))
                .findFirst();
    }
}
