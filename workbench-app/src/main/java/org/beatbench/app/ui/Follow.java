package org.beatbench.app.ui;

import java.util.Arrays;
import javafx.beans.value.ObservableValue;

/** Keeps something in step with several values. */
public final class Follow {
    private Follow() {}

    /** Runs {@code update} now, and whenever one of the values changes. */
    public static void now(Runnable update, ObservableValue<?>... values) {
        Arrays.stream(values).forEach(value -> value.addListener((changed, old, now) -> update.run()));
        update.run();
    }
}
