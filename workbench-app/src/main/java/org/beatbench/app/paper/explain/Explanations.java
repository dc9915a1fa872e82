package org.beatbench.app.paper.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.SimpleDetector;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.scoring.ComparedBeat;
import org.jspecify.annotations.Nullable;

/** One classifier's reading of the selected beat, fetched in the background. It need not be the chosen detector. */
public final class Explanations {
    private static final int KEPT_READINGS = 8;

    /** The neighbours are read after this time, when the selected beat has been drawn. */
    private static final Duration AFTER_DRAWING = Duration.ofMillis(60);

    /** The last beat's explanation stays for at most this long, which spares a flicker and misleads nobody. */
    private static final Duration LONGEST_STALE = Duration.ofMillis(300);

    /**
     * Reads one record's beats with one classifier. The reader is made only once, since making it filters the signal
     * and may measure the whole record.
     */
    private static final class Source {
        private final BeatClassifier classifier;
        private final Detection detection;
        private final Engine engine;
        private final Map<Integer, Probe.Reading> recent = new LinkedHashMap<>();
        private @Nullable IntFunction<Probe.Reading> reader;

        Source(BeatClassifier classifier, Detection detection, Engine engine) {
            this.classifier = classifier;
            this.detection = detection;
            this.engine = engine;
        }

        synchronized Probe.Reading read(int beat) {
            if (reader == null) {
                reader = classifier.equals(detection.detector())
                        ? detection.scores()::reading
                        : classifier.reader(detection.input(), classifier.engineFor(engine));
            }
            Probe.Reading reading = recent.computeIfAbsent(beat, reader::apply);
            if (recent.size() > KEPT_READINGS) {
                recent.remove(recent.keySet().iterator().next());
            }
            return reading;
        }
    }

    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Selection selection;
    private final ObservableValue<Boolean> shown;
    private final ObservableValue<Boolean> hidden;
    private final Background background;
    private final Background.Slot slot;
    private final ObjectProperty<BeatClassifier> classifier;
    private final List<Runnable> listeners = new ArrayList<>();
    private Optional<Source> source = Optional.empty();
    private Optional<Probe.Reading> fetched = Optional.empty();
    private boolean fetching;

    public Explanations(
            DetectorChoices choices,
            Analysis analysis,
            Selection selection,
            Snapshots snapshots,
            Background background,
            ObservableValue<Boolean> shown,
            BeatClassifier first) {
        this.shown = shown;
        hidden = snapshots.hidden(selection.sampleProperty());
        this.choices = choices;
        this.analysis = analysis;
        this.selection = selection;

        classifier = new SimpleObjectProperty<>(first);
        this.background = background;
        slot = background.slot();
        Follow.now(this::connect, classifier, analysis.shownFindings().map(found -> found.map(Findings::detection)));
        Follow.now(this::fetch, selection.sampleProperty(), shown);
        Follow.now(this::notifyListeners, analysis.runningProperty(), hidden, choices.threshold());
    }

    ObjectProperty<BeatClassifier> classifierProperty() {
        return classifier;
    }

    void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    Optional<Explained> explained() {
        if (source.isEmpty()
                || fetched.isEmpty()
                || fetched.get().explanations().isEmpty()
                || hidden.getValue()) {
            return Optional.empty();
        }
        Source from = source.get();
        return Optional.of(new Explained(from.classifier, fetched.get(), threshold(from)));
    }

    /**
     * Returns the classifier's threshold. One fitted to the record needs all of the record's scores, so classifiers
     * other than the chosen detector use their card's instead.
     */
    private float threshold(Source from) {
        Threshold choice = choices.thresholdOf(from.classifier);
        return from.classifier.equals(from.detection.detector())
                ? from.detection.threshold(choice)
                : choice instanceof Threshold.Fixed fixed
                        ? fixed.value()
                        : from.classifier.model().threshold();
    }

    /** Returns the message that a view shows while it has no explanation. */
    String whyNone() {
        if (analysis.open().isEmpty()) {
            return "Open a record to see why a beat was flagged.";
        }
        if (hidden.getValue()) {
            return "Blind mode hides this until you have answered, and throughout a blind sample.";
        }
        if ((analysis.runningProperty().get()
                        && (source.isEmpty()
                                || selection
                                        .beat()
                                        .filter(ComparedBeat::detected)
                                        .isEmpty()))
                || fetching) {
            return "The detector is running…";
        }
        if (source.isEmpty()) {
            return analysis.open().orElseThrow().readableLeads().isEmpty()
                    ? "This record has no signal. Only the AF detectors can run on it."
                    : "No detector has run on this record.";
        }
        if (selection.sample().isPresent()) {
            long sample = selection.sample().orElseThrow();
            Optional<String> lost =
                    source.get().detection.input().screening().flatMap(screening -> screening.reasonAt(sample));
            if (lost.isPresent()) {
                return "No beats were sought here. " + lost.get();
            }
        }
        Optional<ComparedBeat> beat = selection.beat();
        if (beat.isEmpty()) {
            return "Click a beat, or press Shift+J for the next flagged one, to see what this model makes of it.";
        }
        if (!beat.get().detected()) {
            return "No beat was found here, so nothing was scored.";
        }
        if (source.get().classifier instanceof SimpleDetector) {
            return "This detector gives no explanation of this beat.";
        }
        return fetched.isPresent() && !Float.isNaN(fetched.get().score())
                ? "This detector gives no explanations."
                : "This beat was not scored: the signal has a gap here, or too few beats.";
    }

    private void connect() {
        source = analysis.shownFindings()
                .getValue()
                .map(Findings::detection)
                .filter(detection ->
                        detection.hasRun() && (detection.lead() >= 0 || classifier.get() instanceof RhythmClassifier))
                .map(detection -> new Source(
                        classifier.get(), detection, choices.engineProperty().get()));
        fetched = Optional.empty();
        fetch();
    }

    private void fetch() {
        int beat = selection.beat().map(ComparedBeat::detection).orElse(-1);
        fetching = beat >= 0 && source.isPresent() && shown.getValue();
        if (fetching) {
            Source from = source.orElseThrow();
            OptionalLong selected = selection.sample();
            background.later(LONGEST_STALE, () -> {
                if (fetching && fetched.isPresent() && selection.sample().equals(selected)) {
                    fetched = Optional.empty();
                    notifyListeners();
                }
            });
            slot.run("Explaining the beat", progress -> Optional.of(from.read(beat)), reading -> {
                show(reading);
                prepareNeighbours(from);
            });
        } else {
            slot.cancel();
            show(Optional.empty());
        }
    }

    private void prepareNeighbours(Source from) {
        OptionalLong selected = selection.sample();
        background.later(AFTER_DRAWING, () -> {
            if (source.equals(Optional.of(from)) && selection.sample().equals(selected)) {
                List<ComparedBeat> beats =
                        selection.neighbours().filter(ComparedBeat::detected).toList();
                background.prepare(() -> beats.forEach(beat -> from.read(beat.detection())));
            }
        });
    }

    private void show(Optional<Probe.Reading> reading) {
        fetched = reading;
        fetching = false;
        notifyListeners();
    }

    private void notifyListeners() {
        listeners.forEach(Runnable::run);
    }
}
