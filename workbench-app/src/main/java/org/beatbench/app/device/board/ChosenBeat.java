package org.beatbench.app.device.board;

import java.util.Map;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.board.compare.Comparer;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.Side;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/** The run's beat that is selected in the open record, with what each side made of it. */
final class ChosenBeat {
    /** {@code readings} is empty where the present settings do not give the inputs of the run. */
    record Shown(RunBeat beat, Map<Side, Probe.Reading> readings) {}

    private final RecordSession session;
    private final Analysis analysis;
    private final Selection selection;
    private final ShownRun runs;
    private final Background.Slot slot;
    private final ObjectProperty<Optional<RunBeat>> beat = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<Shown>> shown = new SimpleObjectProperty<>(Optional.empty());

    ChosenBeat(RecordSession session, Analysis analysis, Selection selection, Background background, ShownRun runs) {
        this.session = session;
        this.analysis = analysis;
        this.selection = selection;

        this.runs = runs;
        slot = background.slot();
        selection.follow(this::find);
        runs.beats().addListener((InvalidationListener) changed -> find());
        Follow.now(this::read, beat, analysis.findingsProperty());
    }

    ReadOnlyObjectProperty<Optional<Shown>> shownProperty() {
        return shown;
    }

    /** Selects a beat of the run, first opening its record if that is listed. */
    void select(RunBeat wanted) {
        session.showKnown(
                RecordIdentity.keyed(wanted.record().key(), ""), wanted.record().name(), () -> {
                    Comparison comparison = analysis.comparison();
                    int index = comparison.nearest(wanted.sample());
                    selection.select(
                            index < 0
                                    ? wanted.sample()
                                    : comparison.beats().get(index).sample());
                    beat.set(Optional.of(wanted));
                });
    }

    private void find() {
        String key = session.current().map(OpenRecord::key).orElse("");
        Optional<Long> sample = analysis.findings()
                .flatMap(findings -> selection
                        .beat()
                        .filter(ComparedBeat::detected)
                        .map(selected -> findings.detection().samples()[selected.detection()]));
        beat.set(sample.flatMap(at -> runs.beats().stream()
                .filter(some -> some.sample() == at && some.record().key().equals(key))
                .findFirst()));
    }

    private void read() {
        Optional<RunBeat> wanted = beat.get();
        Optional<String> model = runs.runProperty().get().map(BoardRun::model);
        Optional<Findings> findings = analysis.findings()
                .filter(found -> model.isPresent()
                        && found.detection().model().map(ModelFacts::sha256).equals(model));
        slot.run(
                "Reading the beat",
                progress -> wanted.map(one -> new Shown(
                        one,
                        findings.flatMap(found -> {
                                    try (Comparer comparer = new Comparer(found)) {
                                        return comparer.readings(one);
                                    }
                                })
                                .orElse(Map.of()))),
                shown::set);
    }
}
