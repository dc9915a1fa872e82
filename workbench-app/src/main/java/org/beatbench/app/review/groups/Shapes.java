package org.beatbench.app.review.groups;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.study.groups.BeatShapes;

/** The shapes of the open record's beats, cut once for each set of beats. */
public final class Shapes {
    /** The shapes with the findings that they belong to, at the present threshold. */
    public record Shaped(AnalysedRecord analysed, BeatShapes shapes) {
        public Findings findings() {
            return analysed.findings();
        }
    }

    private final Analysis analysis;
    private final Background.Slot slot;
    private final ObjectProperty<Optional<Shaped>> shaped = new SimpleObjectProperty<>(Optional.empty());
    private Optional<Detection> requested = Optional.empty();

    public Shapes(Analysis analysis, Background background) {
        this.analysis = analysis;

        slot = background.slot();
        Follow.now(this::update, analysis.findingsProperty());
    }

    public ReadOnlyObjectProperty<Optional<Shaped>> property() {
        return shaped;
    }

    private void update() {
        Optional<Findings> findings = analysis.findings()
                .filter(found -> found.detection().lead() >= 0 && !found.beats().isEmpty());
        if (findings.map(Findings::detection).equals(requested)) {
            shaped.get().ifPresent(old -> publish(old.shapes));
            return;
        }
        requested = findings.map(Findings::detection);
        slot.cancel();
        shaped.set(Optional.empty());
        findings.ifPresent(
                found -> slot.run("Cutting out the beats", progress -> new BeatShapes(found, progress), this::publish));
    }

    private void publish(BeatShapes shapes) {
        shaped.set(analysis.analysedProperty().get().map(analysed -> new Shaped(analysed, shapes)));
    }
}
