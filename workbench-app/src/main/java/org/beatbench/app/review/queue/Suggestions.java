package org.beatbench.app.review.queue;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.groups.Learner;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Learns from the reviewer's answers in the open record what its other beats may be. */
public final class Suggestions {

    private record Learnt(ReviewedRecord from, AnswerSuggestions suggestions) {}

    private final ObjectProperty<Optional<Learnt>> learnt = new SimpleObjectProperty<>(Optional.empty());
    private final BooleanProperty shown = new SimpleBooleanProperty(true);
    private final BooleanProperty ranking = new SimpleBooleanProperty();
    private final BooleanProperty on = new SimpleBooleanProperty(true);

    /** Caches the learner with its findings, since making it takes longer than asking it. */
    private final AtomicReference<Optional<Map.Entry<Findings, Learner>>> kept =
            new AtomicReference<>(Optional.empty());

    public Suggestions(Snapshots snapshots, Shapes shapes, Background background) {

        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    ReviewedRecord review = snapshots.audited().orElse(null);
                    Shapes.Shaped shaped = shapes.property().get().orElse(null);
                    if (review == null
                            || shaped == null
                            || !shaped.findings().equals(review.findings())
                            || review.findings().detection().model().isEmpty()
                            || !on.get()
                            || !(shown.get() || ranking.get())) {
                        slot.cancel();
                        learnt.set(Optional.empty());
                    } else {
                        boolean ranked = ranking.get();
                        slot.follow(
                                "Learning from the answers",
                                progress -> Optional.of(new Learnt(
                                        review, AnswerSuggestions.of(review, () -> learner(shaped), ranked))),
                                learnt::set);
                    }
                },
                snapshots.open(),
                shapes.property(),
                on,
                shown,
                ranking);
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

    public ObservableValue<?> changes() {
        return learnt;
    }

    /** Returns a record's suggestions, which may lag behind its latest answers. Only the open record has any. */
    AnswerSuggestions of(ReviewedRecord review) {
        return learnt.get()
                .filter(known -> known.from.analysed().equals(review.analysed())
                        && known.from.reader().equals(review.reader())
                        && !review.isBlind())
                .map(Learnt::suggestions)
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
