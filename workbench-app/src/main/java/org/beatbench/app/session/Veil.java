package org.beatbench.app.session;

import java.util.function.LongPredicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;

/** Blind mode: what the reference and the detector say about a beat stays hidden until the reviewer has answered. */
public final class Veil {
    private final BooleanProperty on = new SimpleBooleanProperty();
    private final BooleanProperty lifted = new SimpleBooleanProperty();
    private final ObjectProperty<LongPredicate> answered = new SimpleObjectProperty<>(sample -> false);
    private final ObservableValue<LongPredicate> hidden = Bindings.createObjectBinding(
            () -> isOn() ? answered.get().negate() : sample -> false, on, lifted, answered);

    /** Blind mode is for beat labels, so an AF detector lifts it. */
    Veil(ObservableValue<Detector> detector) {
        lifted.bind(detector.map(chosen -> chosen instanceof RhythmClassifier));
    }

    public BooleanProperty onProperty() {
        return on;
    }

    public boolean isOn() {
        return on.get() && !lifted.get();
    }

    /** Says which samples of the open record have the reviewer's own answer. */
    public void setAnswered(LongPredicate test) {
        answered.set(test);
    }

    /** For a sample of the open record. */
    public boolean hides(long sample) {
        return hidden.getValue().test(sample);
    }

    public ObservableValue<?> changes() {
        return hidden;
    }
}
