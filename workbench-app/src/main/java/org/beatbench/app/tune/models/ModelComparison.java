package org.beatbench.app.tune.models;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.tuning.models.ModelResult;
import org.beatbench.signal.tuning.models.ModelTrials;

/** Measures either the beat classifiers or the AF detectors on the scope's records, with and without noise. */
public final class ModelComparison {
    static final List<Integer> NOISE_DB = List.of(24, 18, 12, 6, 0);

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Scope scope;
    private final ListedBeats listedBeats;
    private final Background.Slot slot;
    private final BooleanProperty rhythmic = new SimpleBooleanProperty();
    private final ObjectProperty<List<ModelResult>> clean = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Map<Integer, List<ModelResult>>> noisy = new SimpleObjectProperty<>(Map.of());
    private final StringProperty status = new SimpleStringProperty("");

    public ModelComparison(
            RecordSession session,
            DetectorChoices choices,
            Scope scope,
            ListedBeats listedBeats,
            Background background) {
        this.session = session;
        this.choices = choices;
        this.scope = scope;
        this.listedBeats = listedBeats;

        slot = background.slot(() -> status.set("Stopped before the end."));
    }

    /** Whether the AF detectors are compared, or else the beat classifiers. */
    BooleanProperty rhythmicProperty() {
        return rhythmic;
    }

    public ReadOnlyObjectProperty<List<ModelResult>> resultsProperty() {
        return clean;
    }

    /** Holds the results under noise that are measured so far, by signal-to-noise ratio in dB. */
    public ReadOnlyObjectProperty<Map<Integer, List<ModelResult>>> noisyProperty() {
        return noisy;
    }

    ReadOnlyStringProperty statusProperty() {
        return status;
    }

    List<BeatClassifier> classifiers() {
        return choices.classifiers().stream()
                .filter(one -> one instanceof RhythmClassifier == rhythmic.get())
                .toList();
    }

    /** Returns the noise chosen in the Tune panel, or electrode motion if none is chosen. */
    NoiseSource noise() {
        return choices.noiseProperty().get().map(Noise::source).orElse(SyntheticNoise.MOTION);
    }

    void measure() {
        noisy.set(Map.of());
        clean.set(classifiers().stream()
                .map(one -> new ModelResult(one, new Confusion(), Double.NaN, false))
                .toList());
        run(Optional.empty(), clean::set);
    }

    void measureUnderNoise() {
        noisy.set(Map.of());
        measureFrom(0);
    }

    private void measureFrom(int level) {
        if (level < NOISE_DB.size()) {
            run(Optional.of(new Noise(noise(), NOISE_DB.get(level))), results -> {
                Map<Integer, List<ModelResult>> all = new HashMap<>(noisy.get());
                all.put(NOISE_DB.get(level), results);
                noisy.set(all);
                measureFrom(level + 1);
            });
        }
    }

    void stop() {
        slot.cancel();
    }

    private void run(Optional<Noise> noise, Consumer<List<ModelResult>> done) {
        List<Path> paths = scope.wholeListProperty().get()
                ? List.copyOf(scope.paths())
                : session.current().map(OpenRecord::path).stream().toList();
        String where = paths.size() == 1 ? "record " + FileNames.nameOf(paths.get(0)) : paths.size() + " records";
        Setup chosen = choices.setup().getValue();
        Map<Detector, Threshold> thresholds = new HashMap<>();
        classifiers().forEach(one -> thresholds.put(one, choices.thresholdOf(one)));
        ModelTrials trials = new ModelTrials(
                classifiers(),
                new Setup(chosen.detector(), chosen.beats(), chosen.lead(), chosen.engine(), noise),
                one -> thresholds.getOrDefault(one, Threshold.CARD));
        String title = "Measuring on " + where
                + noise.map(added -> " at " + Decimal.exact(added.snrDb()) + " dB")
                        .orElse("");
        status.set(title + "…");
        List<String> failures = new ArrayList<>();
        List<String> damage = new ArrayList<>();
        slot.run(
                title,
                progress -> {
                    for (Path path : paths) {
                        try {
                            EcgRecord record = session.files().open(path);
                            damage.addAll(record.verify(Progress.NONE));
                            trials.add(record, progress.part(paths.indexOf(path), paths.size()));
                        } catch (BadInputException e) {
                            failures.add(BadInputException.messageOf(e));
                        }
                    }
                    failures.addAll(trials.failures());
                    return trials.modelResults();
                },
                results -> {
                    status.set(basis(results, where)
                            + (damage.isEmpty() ? "" : "\nWarning: " + damage.get(0))
                            + (failures.isEmpty()
                                    ? ""
                                    : "\nLeft out: " + failures.size() + ". The first: " + failures.get(0)));
                    done.accept(results);
                });
    }

    /** Says what the figures measure, or why there are none. */
    private String basis(List<ModelResult> results, String where) {
        if (results.stream().allMatch(one -> one.counts().total() == 0)) {
            return "There is nothing to judge them by in " + where + ": it takes reference "
                    + (rhythmic.get() ? "rhythms." : "beats and a signal.");
        }
        return (rhythmic.get() ? "AF against other rhythms" : "Ectopic beats (S, V, F) against N") + " in " + where
                + ". * Shares patients with training.";
    }

    /** Makes {@code first} the chosen detector, and lists the beats that {@code second} labels otherwise. */
    void listDisagreements(BeatClassifier first, BeatClassifier second) {
        choices.detectorProperty().set(first);
        Engine engine = second.engineFor(choices.engineProperty().get());
        Threshold threshold = choices.thresholdOf(second);
        // The list is rebuilt when the threshold changes, so the second model's detections are cached.
        Map<long[], Detection> known = Collections.synchronizedMap(new IdentityHashMap<>());
        listedBeats.listSlowly(
                first.id() + " and " + second.id() + " differ",
                (records, progress) -> records.stream()
                        .filter(findings -> findings.detection().detector().equals(first))
                        .flatMap(findings -> ModelTrials.disagreements(
                                findings,
                                known.computeIfAbsent(
                                        findings.detection().samples(),
                                        beats -> findings.detection().classifiedBy(second, engine, progress)),
                                threshold)
                                .stream())
                        .toList());
    }
}
