package org.beatbench.app.rhythm;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.background.Background;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.rhythm.RhythmEvent;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.ReviewedEvents;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Train;

/** The open record's rhythm events, kept up with the findings and the answers while they are shown. */
final class RhythmFindings {
    /** The events with the findings that they are from. */
    record Found(Findings findings, List<RhythmEvent> events, String summary) {}

    private final ObjectProperty<Optional<Found>> found = new SimpleObjectProperty<>(Optional.empty());

    RhythmFindings(Workspace workspace, Reviewing reviewing, ObservableValue<Boolean> shown) {
        Background.Slot slot = workspace.background().slot();
        Follow.now(
                () -> {
                    Optional<Audited> audited = reviewing
                            .ofOpenRecord()
                            .getValue()
                            .filter(open -> shown.getValue()
                                    && open.findings().detection().hasRun()
                                    && !workspace.veil().isOn());
                    Function<Train, Reviewed> resolver = reviewing.resolver();
                    slot.follow(
                            "Looking for rhythms",
                            progress -> audited.map(open -> find(
                                    open.findings(),
                                    resolver.apply(Train.ofDetector(open.findings(), open.reference())))),
                            found::set);
                },
                shown,
                reviewing.ofOpenRecord());
    }

    ReadOnlyObjectProperty<Optional<Found>> property() {
        return found;
    }

    private static Found find(Findings findings, Reviewed review) {
        ReviewedEvents found = ReviewedEvents.of(findings, review);
        String summary = findings.detection().isRhythmic()
                ? burden(findings, found.episodes())
                : "From the labels of " + findings.detection().detector().id();
        return new Found(findings, found.events(), summary + (review.isEmpty() ? "" : ". The answers are applied."));
    }

    private static String burden(Findings findings, List<Rhythm> episodes) {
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
