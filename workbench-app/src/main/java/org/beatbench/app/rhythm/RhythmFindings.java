package org.beatbench.app.rhythm;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.background.Background;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.rhythm.RhythmEvent;
import org.beatbench.signal.rhythm.RhythmEvents;

/** The open record's rhythm events, kept up with the findings while they are shown. */
final class RhythmFindings {
    /** The events with the findings that they are from. */
    record Found(Findings findings, List<RhythmEvent> events, String summary) {}

    private final ObjectProperty<Optional<Found>> found = new SimpleObjectProperty<>(Optional.empty());

    RhythmFindings(Workspace workspace, ObservableValue<Boolean> shown) {
        Background.Slot slot = workspace.background().slot();
        Follow.now(
                () -> {
                    Optional<Findings> findings = workspace
                            .analysis()
                            .findings()
                            .filter(some -> shown.getValue()
                                    && some.detection().hasRun()
                                    && !workspace.veil().isOn());
                    slot.follow("Looking for rhythms", progress -> findings.map(RhythmFindings::find), found::set);
                },
                shown,
                workspace.analysis().findingsProperty(),
                workspace.veil().onProperty());
    }

    ReadOnlyObjectProperty<Optional<Found>> property() {
        return found;
    }

    private static Found find(Findings findings) {
        List<RhythmEvent> events = RhythmEvents.of(findings);
        return new Found(
                findings,
                events,
                findings.detection().isRhythmic()
                        ? burden(findings)
                        : "From the labels of "
                                + findings.detection().detector().id());
    }

    private static String burden(Findings findings) {
        List<Rhythm> episodes = Episodes.of(findings.detection(), findings.threshold());
        List<Rhythm> reference = findings.comparison().rhythms();
        long[] beats = findings.detection().samples();
        return "AF burden " + Decimal.fixed(Episodes.burden(episodes, beats), 1) + "% in " + episodes.size()
                + (episodes.size() == 1 ? " episode" : " episodes")
                + (reference.isEmpty()
                        ? ""
                        : "; the reference has "
                                + Decimal.fixed(
                                        Episodes.burden(
                                                reference.stream()
                                                        .filter(Rhythm::isAtrialFibrillation)
                                                        .toList(),
                                                beats),
                                        1)
                                + "%");
    }
}
