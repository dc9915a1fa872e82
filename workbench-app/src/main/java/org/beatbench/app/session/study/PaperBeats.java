package org.beatbench.app.session.study;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The reviewed beats of the whole open record with their intervals, which follow its snapshot in the background. */
public final class PaperBeats {
    private final ObjectProperty<Optional<Summary>> summary = new SimpleObjectProperty<>(Optional.empty());

    public PaperBeats(Snapshots snapshots, Analysis analysis, Background background) {
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    slot.cancel();
                    summary.set(Optional.empty());
                },
                analysis.openProperty(),
                snapshots.hiding());
        Follow.now(
                () -> snapshots
                        .opened()
                        .filter(ReviewedRecord::hasBeats)
                        .ifPresentOrElse(
                                review -> slot.follow(
                                        "Measuring intervals",
                                        progress -> Optional.of(review.summariseBeats()),
                                        summary::set),
                                () -> {
                                    slot.cancel();
                                    summary.set(Optional.empty());
                                }),
                snapshots.open(),
                analysis.openProperty(),
                snapshots.hiding());
    }

    public ObservableValue<Optional<Summary>> property() {
        return summary;
    }

    /** Returns the heart rate between two times in seconds; NaN if there is none. */
    public double rate(double from, double to) {
        return summary.get().map(known -> known.pulse().between(from, to)).orElse(Double.NaN);
    }
}
