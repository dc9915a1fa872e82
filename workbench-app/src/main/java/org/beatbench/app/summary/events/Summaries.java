package org.beatbench.app.summary.events;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.study.summary.RecordSummary;

/** The open record's summary, kept up with its snapshot while it is shown. */
public final class Summaries {
    private final Snapshots snapshots;
    private final ObjectProperty<Optional<RecordSummary>> summary = new SimpleObjectProperty<>(Optional.empty());

    public Summaries(Snapshots snapshots, Analysis analysis, Background background, ObservableValue<Boolean> shown) {
        this.snapshots = snapshots;
        Background.Slot slot = background.slot();
        Follow.now(
                () -> snapshots
                        .opened()
                        .filter(review ->
                                shown.getValue() && analysis.findings().isPresent() && !review.isBlind())
                        .ifPresentOrElse(
                                review -> slot.follow(
                                        "Summarising the record",
                                        progress -> Optional.of(RecordSummary.of(review)),
                                        summary::set),
                                () -> {
                                    slot.cancel();
                                    summary.set(Optional.empty());
                                }),
                snapshots.open(),
                analysis.findingsProperty().map(Optional::isPresent),
                shown);
    }

    /**
     * Holds the summary, which is empty until it is ready. After an answer, the old one stays until the new is ready.
     */
    public ReadOnlyObjectProperty<Optional<RecordSummary>> property() {
        return summary;
    }

    /** The summary, if it has every answer so far. */
    public Optional<RecordSummary> current() {
        return summary.get().filter(known -> snapshots.opened().equals(Optional.of(known.review())));
    }
}
