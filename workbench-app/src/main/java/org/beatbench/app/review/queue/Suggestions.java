package org.beatbench.app.review.queue;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.session.BlindMode;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.groups.Learner;

/** Learns from the reviewer's answers in the open record what its other beats may be. */
public final class Suggestions {
    private final BlindMode blindMode;

    private final Shapes shapes;
    private final BooleanProperty shown = new SimpleBooleanProperty(true);
    private final BooleanProperty ranking = new SimpleBooleanProperty();
    private final BooleanProperty on = new SimpleBooleanProperty(true);

    /** Caches the learner with its findings, since making it takes longer than asking it. */
    private final AtomicReference<Optional<Map.Entry<Findings, Learner>>> kept =
            new AtomicReference<>(Optional.empty());

    public Suggestions(BlindMode blindMode, Shapes shapes) {
        this.blindMode = blindMode;

        this.shapes = shapes;
    }

    /**
     * Holds whether the suggestions are shown. Unneeded ones are not computed, since on a day-long record they take
     * seconds for each answer.
     */
    public BooleanProperty shownProperty() {
        return shown;
    }

    public BooleanProperty onProperty() {
        return on;
    }

    /** Whether the queue puts the most useful question first, instead of the earliest. */
    public BooleanProperty rankingProperty() {
        return ranking;
    }

    ObservableValue<?> changes() {
        return shapes.property();
    }

    /**
     * Returns a function that computes a record's suggestions on any thread. It gives none in blind mode, or for any
     * record but the open one.
     */
    Function<Audited, AnswerSuggestions> teacher() {
        Optional<Shapes.Shaped> shaped = shapes.property()
                .get()
                .filter(known -> on.get()
                        && (shown.get() || ranking.get())
                        && !blindMode.isOn()
                        && known.findings().detection().model().isPresent()
                        && !known.findings().detection().isRhythmic());
        boolean ranked = ranking.get();
        return audited -> shaped.filter(known -> known.findings()
                        .detection()
                        .record()
                        .path()
                        .equals(audited.record().path()))
                .map(known -> AnswerSuggestions.of(
                        new Audited(known.findings(), audited.reference(), audited.review()),
                        () -> learner(known),
                        ranked))
                .orElse(AnswerSuggestions.NONE);
    }

    @SuppressWarnings("ReferenceEquality")
    private Learner learner(Shapes.Shaped shaped) {
        Learner learner = Objects.requireNonNull(kept.get())
                .filter(old -> old.getKey() == shaped.findings())
                .map(Map.Entry::getValue)
                .orElseGet(() -> new Learner(shaped.findings(), shaped.shapes()));
        kept.set(Optional.of(Map.entry(shaped.findings(), learner)));
        return learner;
    }
}
