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
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.groups.Learner;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Learns from the reviewer's answers in the open record what its other beats may be. */
public final class Suggestions {

    private final Shapes shapes;
    private final BooleanProperty shown = new SimpleBooleanProperty(true);
    private final BooleanProperty ranking = new SimpleBooleanProperty();
    private final BooleanProperty on = new SimpleBooleanProperty(true);

    /** Caches the learner with its findings, since making it takes longer than asking it. */
    private final AtomicReference<Optional<Map.Entry<Findings, Learner>>> kept =
            new AtomicReference<>(Optional.empty());

    public Suggestions(Shapes shapes) {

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
     * Returns a function that computes a record's suggestions on any thread. Only the open record gets any.
     */
    Function<ReviewedRecord, AnswerSuggestions> teacher() {
        Optional<Shapes.Shaped> shaped = shapes.property()
                .get()
                .filter(known -> on.get()
                        && (shown.get() || ranking.get())
                        && known.findings().detection().model().isPresent());
        boolean ranked = ranking.get();
        return review -> shaped.filter(known -> known.findings().equals(review.findings()))
                .map(known -> AnswerSuggestions.of(review, () -> learner(known), ranked))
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
