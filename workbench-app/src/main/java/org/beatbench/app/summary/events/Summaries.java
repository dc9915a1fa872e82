package org.beatbench.app.summary.events;

import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.session.study.Surveys;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Train;
import org.beatbench.signal.study.summary.RecordSummary;

/** The open record's summary, kept up with the findings and the answers while it is shown. */
public final class Summaries {
    private final Reviewing reviewing;
    private final ObjectProperty<Optional<RecordSummary>> summary = new SimpleObjectProperty<>(Optional.empty());

    public Summaries(Reviewing reviewing, Surveys surveys, Background background, ObservableValue<Boolean> shown) {
        this.reviewing = reviewing;
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    Optional<Audited> audited = reviewing.ofOpenRecord().getValue();
                    Optional<Survey> survey = surveys.survey();
                    if (audited.isEmpty() || survey.isEmpty() || !shown.getValue()) {
                        slot.cancel();
                        summary.set(Optional.empty());
                    } else {
                        Function<Train, Reviewed> resolver = reviewing.resolver();
                        slot.follow(
                                "Summarising the record",
                                progress -> Optional.of(RecordSummary.of(audited.get(), survey.get(), resolver)),
                                summary::set);
                    }
                },
                reviewing.ofOpenRecord(),
                surveys.changes(),
                shown);
    }

    /**
     * Holds the summary, which is empty until it is ready. After an answer, the old one stays until the new is ready.
     */
    public ReadOnlyObjectProperty<Optional<RecordSummary>> property() {
        return summary;
    }

    /** The summary, if it has every answer so far. */
    @SuppressWarnings("ReferenceEquality")
    public Optional<RecordSummary> current() {
        return summary.get()
                .filter(known -> reviewing
                        .ofOpenRecord()
                        .getValue()
                        .filter(audited -> audited == known.audited())
                        .isPresent());
    }
}
