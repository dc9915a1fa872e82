package org.beatbench.app.session;

import java.util.Optional;
import java.util.function.LongPredicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.beatbench.app.ui.Controls;

/** Blind mode: what the reference and the detector say stays hidden until the reviewer has answered. */
public final class BlindMode {
    /** The message that a panel or a key gives instead of revealing a label. */
    public static final String HIDDEN = "Blind mode hides this. Ctrl+B ends it.";

    /** Which samples of the open record have the reviewer's own answer on the beat, and which on the rhythm. */
    public record Answered(LongPredicate beat, LongPredicate rhythm) {}

    private final BooleanProperty on = new SimpleBooleanProperty();
    private final ObjectProperty<Answered> answered =
            new SimpleObjectProperty<>(new Answered(sample -> false, sample -> false));
    private final ObservableValue<Optional<Answered>> shown =
            Bindings.createObjectBinding(() -> on.get() ? Optional.of(answered.get()) : Optional.empty(), on, answered);

    public BooleanProperty onProperty() {
        return on;
    }

    public boolean isOn() {
        return on.get();
    }

    public void setAnswered(Answered now) {
        answered.set(now);
    }

    /** Whether the labels of the open record's beat at a sample are hidden. */
    public boolean hides(long sample) {
        return shown.getValue().filter(known -> !known.beat.test(sample)).isPresent();
    }

    /** Returns whether the rhythm before the open record's beat at a sample is hidden. */
    public boolean hidesRhythm(long sample) {
        return shown.getValue().filter(known -> !known.rhythm.test(sample)).isPresent();
    }

    public ObservableValue<?> changes() {
        return shown;
    }

    /** Wraps a view so that blind mode replaces it with the message {@link #HIDDEN}. */
    public Node covering(Node view) {
        return Controls.coveredWhile(on, HIDDEN, view);
    }
}
