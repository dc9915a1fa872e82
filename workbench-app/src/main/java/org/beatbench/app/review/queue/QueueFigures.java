package org.beatbench.app.review.queue;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** What the review does to the detector's figures. They take longer than the queue, which does not wait for them. */
public record QueueFigures(Optional<Headline> headline, List<ReviewEffect.Row> rows) {
    public static QueueFigures of(List<ReviewedRecord> records) {
        List<ReviewedRecord> complete = records.stream()
                .filter(review -> review.analysed().isComplete())
                .toList();
        return new QueueFigures(Headline.of(complete), ReviewEffect.of(complete).rows());
    }

    /** Returns a value that follows the scope's records in the background. */
    public static ObservableValue<QueueFigures> following(Snapshots snapshots, Background background) {
        ObjectProperty<QueueFigures> figures = new SimpleObjectProperty<>(of(List.of()));
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    List<ReviewedRecord> records = snapshots.all().getValue();
                    slot.follow("Counting the figures", progress -> of(records), figures::set);
                },
                snapshots.all());
        return figures;
    }
}
