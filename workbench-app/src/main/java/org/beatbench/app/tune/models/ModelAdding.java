package org.beatbench.app.tune.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ObservableList;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelImporter;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.SettingException;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;

/** A user's .tflite file on its way to being a detector: the trial run, the answers, their preview, and the saving. */
public final class ModelAdding {
    /** What the answers come to. Without curves, {@code sentence} says what is wrong or missing. */
    record Preview(boolean valid, String sentence, Optional<Probe.Reading> reading) {}

    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Selection selection;
    private final Background background;
    private final Notices notices;
    private final Plugins plugins;
    private final UserFolder home;
    private final Background.Slot slot;
    private final ObjectProperty<Preview> preview =
            new SimpleObjectProperty<>(new Preview(false, "", Optional.empty()));

    /** The preview that was asked for before the record's beats had been found. */
    private Runnable awaitingBeats = () -> {};

    public ModelAdding(
            DetectorChoices choices,
            Analysis analysis,
            Selection selection,
            Background background,
            Notices notices,
            Plugins plugins,
            UserFolder home) {
        this.choices = choices;
        this.analysis = analysis;
        this.selection = selection;
        this.background = background;
        this.notices = notices;
        this.plugins = plugins;
        this.home = home;
        slot = background.slot();
        analysis.findingsProperty().addListener((changed, old, now) -> now.ifPresent(found -> awaitingBeats.run()));
    }

    /** A file with a card beside it is used as it is. For any other, {@code ask} gets the model once it has been tried. */
    void open(Path file, Consumer<ModelImporter.Candidate> ask) {
        notices.clearFailures();
        awaitingBeats = () -> {};
        String title = "Trying " + file.getFileName();
        if (Plugins.hasCard(file)) {
            slot.run(title, progress -> plugins.detector(file.toString()), this::use);
        } else {
            slot.run(title, progress -> plugins.importer().open(file), ask);
        }
    }

    ReadOnlyObjectProperty<Preview> previewProperty() {
        return preview;
    }

    /** On the selected beat, or else on one from the middle of the record. */
    void preview(ModelImporter.Candidate candidate, Map<String, String> answers) {
        Optional<Detection> beats = analysis.findings()
                .map(Findings::detection)
                .filter(found -> found.lead() >= 0 && found.samples().length > 0);
        awaitingBeats = beats.isPresent() ? () -> {} : () -> preview(candidate, answers);
        int selected = selection.beat().map(ComparedBeat::detection).orElse(-1);
        Engine engine = choices.engineProperty().get();
        slot.run(
                "Previewing the model",
                progress -> {
                    try {
                        BeatClassifier classifier = candidate.detector(answers);
                        return beats.map(found -> read(
                                        classifier,
                                        engine,
                                        found,
                                        selected >= 0 ? selected : found.samples().length / 2))
                                .orElse(new Preview(
                                        true, "Open a record with a signal to preview the input.", Optional.empty()));
                    } catch (SettingException e) {
                        return new Preview(false, String.valueOf(e.getMessage()), Optional.empty());
                    }
                },
                preview::set);
    }

    private static Preview read(BeatClassifier classifier, Engine engine, Detection found, int beat) {
        Probe.Reading reading =
                classifier.reader(found.input(), classifier.engineFor(engine)).apply(beat);
        BeatClass label = Probe.Reading.label(
                reading.score(), reading.flaggedAs(), classifier.model().threshold());
        return new Preview(
                true,
                "The beat at " + ClockTime.format(found.input().seconds(beat), 1) + ": "
                        + BeatWords.name(classifier, label) + ", score " + Decimal.fixed(reading.score(), 3),
                Optional.of(reading));
    }

    void save(ModelImporter.Candidate candidate, Map<String, String> answers) {
        background.inOrder(
                () -> plugins.importer()
                        .load(candidate.copyInto(answers, home.models()))
                        .orElseThrow(),
                added -> {
                    use(added);
                    notices.remark("Saved " + added.id() + " with its card in " + home.models());
                });
    }

    /** It takes the place of a detector of the same id. */
    private void use(Detector added) {
        ObservableList<Detector> all = choices.detectors();
        List<Detector> replaced =
                all.stream().filter(old -> old.id().equals(added.id())).toList();
        all.add(added);
        choices.detectorProperty().set(added);
        all.removeAll(replaced);
    }
}
