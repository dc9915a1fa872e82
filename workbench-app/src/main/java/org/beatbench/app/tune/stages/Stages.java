package org.beatbench.app.tune.stages;

import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.explain.SearchStages;

/** Retraces the beat finder's stages on the open record, but only while they are shown. */
public final class Stages {
    private static final double REACH_SECONDS = 0.15;

    private final Analysis analysis;
    private final Selection selection;
    private final Background.Slot slot;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<SearchStages>> stages = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty ruling = new SimpleStringProperty("");
    private Optional<long[]> requested = Optional.empty();

    public Stages(Analysis analysis, Selection selection, Background background) {
        this.analysis = analysis;
        this.selection = selection;

        slot = background.slot();
        selection.follow(this::update);
        Follow.now(this::update, shown, stages);
    }

    public BooleanProperty shownProperty() {
        return shown;
    }

    ReadOnlyObjectProperty<Optional<SearchStages>> stagesProperty() {
        return stages;
    }

    /** The rule that decided the selected beat, with its numbers; empty if there is none to tell. */
    public ReadOnlyStringProperty rulingProperty() {
        return ruling;
    }

    private void update() {
        Detection detection = analysis.findings().map(Findings::detection).orElse(null);
        if (detection == null || !(detection.beats() instanceof BeatSource.Found found)) {
            forget();
        } else if (!requested.equals(Optional.of(detection.samples()))) {
            if (shown.get()) {
                requested = Optional.of(detection.samples());
                slot.run(
                        "Retracing " + found.finder().id(),
                        progress -> Optional.of(found.finder().stages(detection.signal(), found.values(), progress)),
                        stages::set);
            } else {
                forget();
            }
        }
        ruling.set(selectedRuling());
    }

    private String selectedRuling() {
        if (stages.get().isEmpty() || analysis.open().isEmpty()) {
            return "";
        }
        SearchStages known = stages.get().orElseThrow();
        OpenRecord open = analysis.open().orElseThrow();
        return selection
                .beat()
                .map(beat -> words(known, open.seconds(beat.sample()), beat.detected()))
                .orElse("");
    }

    private void forget() {
        slot.cancel();
        requested = Optional.empty();
        stages.set(Optional.empty());
    }

    private static String words(SearchStages stages, double seconds, boolean detected) {
        return stages.near(seconds, REACH_SECONDS)
                .map(near -> (near.accepted() && !detected
                                ? "A peak here was accepted, but placed too far off or paired with another beat. "
                                : "")
                        + near.rule() + ". " + near.reason().get())
                .orElse("No peak: the integrated signal has none within " + Math.round(1000 * REACH_SECONDS)
                        + " ms that is not overshadowed by a higher one.");
    }
}
