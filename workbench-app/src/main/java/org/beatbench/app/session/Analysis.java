package org.beatbench.app.session;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ResultReader;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.scoring.Comparison;
import org.jspecify.annotations.Nullable;

/** Runs the chosen detector on the open record whenever it or the choices change. */
public final class Analysis {
    private static final String TOPIC = "analysis";

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Notices notices;
    private final Background.Slot slot;
    private final ObjectProperty<Optional<Findings>> findings = new SimpleObjectProperty<>(Optional.empty());

    private final BooleanProperty running = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Comparison>> early = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableValue<Comparison> pulse;
    private final Background background;
    private List<Detection> known = List.of();
    private @Nullable Setup knownFor;

    public Analysis(RecordSession session, DetectorChoices choices, Background background, Notices notices) {
        this.session = session;
        this.choices = choices;
        this.notices = notices;
        this.background = background;
        pulse = Bindings.createObjectBinding(this::beatsOfPulse, early, findings, session.currentProperty());
        slot = background.slot(this::abandon);
        session.currentProperty().addListener((changed, old, now) -> {
            clear();
            int leads = now.map(open -> open.record().leads().size()).orElse(0);
            if (choices.leadProperty().get().orElse(-1) >= leads) {
                choices.leadProperty().set(OptionalInt.empty());
            }
            run();
        });
        choices.setup().addListener((changed, old, now) -> {
            notices.clearFailures();
            Optional<Detection> beats = findings()
                    .map(Findings::detection)
                    .filter(done -> !running.get()
                            && done.lead() >= 0
                            && !(old.detector() instanceof ResultReader || now.detector() instanceof ResultReader)
                            && done.record()
                                    .path()
                                    .equals(session.current().orElseThrow().path())
                            && now.screener().equals(old.screener())
                            && done.input().hints().isEmpty()
                            && now.equals(old.with(now.detector())));
            if (beats.isPresent() && now.detector() instanceof BeatClassifier classifier) {
                Reference reference = session.current().orElseThrow().reference();
                clear();
                start(
                        classifier,
                        progress -> beats.get()
                                .classifiedBy(classifier, classifier.engineFor(now.engine()), progress)
                                .against(reference, Threshold.CARD));
                return;
            }
            if (!old.detector().equals(now.detector())) {
                clear();
            }
            run();
        });
        choices.threshold()
                .addListener((changed, old, now) -> publish(findings()
                        .map(found ->
                                found.at(choices.thresholdOf(found.detection().detector())))));
    }

    /** The record that is analysed. */
    public Optional<OpenRecord> open() {
        return session.current();
    }

    /** Whether no record is open yet, but one is on its way. */
    public ObservableValue<Boolean> openingFirst() {
        return session.openingFirst();
    }

    public ReadOnlyObjectProperty<Optional<OpenRecord>> openProperty() {
        return session.currentProperty();
    }

    /** Whether the chosen detector judges the rhythm, and not the beats. */
    public boolean isRhythmic() {
        return choices.detectorProperty().get() instanceof RhythmClassifier;
    }

    /** The chosen detector's findings in the open record; empty until they are ready. */
    public ReadOnlyObjectProperty<Optional<Findings>> findingsProperty() {
        return findings;
    }

    public Optional<Findings> findings() {
        return findings.get();
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** The beats to show and select: the reference's alone until there are findings. */
    public Comparison comparison() {
        return findings()
                .map(Findings::comparison)
                .or(() -> session.current().map(OpenRecord::unanalysed))
                .orElseGet(() -> new Comparison(List.of(), List.of()));
    }

    /**
     * Keeps detections made with the present choices, so that opening their records does not run the detector again.
     */
    void reuse(List<Detection> detections) {
        known = detections;
        knownFor = choices.setup().getValue();
    }

    public void run() {
        Setup setup = choices.setup().getValue();
        session.current().ifPresent(open -> {
            if (!setup.canRun(open.record())) {
                slot.cancel();
                abandon();
                show(open.withoutDetector());
                return;
            }
            Optional<Detection> ready = known.stream()
                    .filter(detection ->
                            setup.equals(knownFor) && detection.record().path().equals(open.path()))
                    .findFirst();
            Function<Progress, Findings> work = progress -> ready.orElseGet(
                            () -> setup.run(open.record(), progress, samples -> showBeats(open, samples)))
                    .against(open.reference(), Threshold.CARD);
            if (ready.isPresent()) {
                // The audit queue has moved into this record, so the next key must wait for its findings.
                running.set(true);
                slot.runAwaited("Running " + setup.detector().id(), work, this::finish);
            } else {
                start(setup.detector(), work);
            }
        });
    }

    private void start(Detector detector, Function<Progress, Findings> work) {
        running.set(true);
        slot.runAfterStart("Running " + detector.id(), work, this::finish);
    }

    private void finish(Findings found) {
        running.set(false);
        show(found);
    }

    /**
     * Publishes the found beats early if the record has no reference, so that a long record shows its heart rate before
     * it is classified. It is called on a background thread.
     */
    private void showBeats(OpenRecord open, long[] samples) {
        if (!open.reference().hasBeats()) {
            Comparison found =
                    Comparison.of(Reference.NONE, samples, open.record().rateHz(), 0, type -> Optional.empty());
            background.later(
                    Duration.ZERO,
                    () -> session.current().filter(open::equals).ifPresent(same -> early.set(Optional.of(found))));
        }
    }

    /**
     * The beats for the heart rate: the reference's, or else the detector's, which may be known before the findings
     * are.
     */
    public ObservableValue<Comparison> pulse() {
        return pulse;
    }

    /** Replaces the findings with a new classification of the same beats, unless other beats are shown by now. */
    @SuppressWarnings("ReferenceEquality")
    public void replace(Findings again) {
        if (findings()
                .filter(now -> now.comparison() == again.comparison() && now.detection() != again.detection())
                .isPresent()) {
            show(again);
        }
    }

    private void show(Findings found) {
        publish(Optional.of(found.at(choices.thresholdOf(found.detection().detector()))));
    }

    private void abandon() {
        clear();
        running.set(false);
    }

    private void clear() {
        early.set(Optional.empty());

        publish(Optional.empty());
    }

    private void publish(Optional<Findings> found) {
        findings.set(found);
        notices.set(TOPIC, found.map(new AnalysisNotices(choices)::of).orElse(List.of()));
    }

    /** Prefers the reference's beats, then the detector's, and until it has finished those that were found early. */
    private Comparison beatsOfPulse() {
        OpenRecord open = session.current().orElse(null);
        if (open != null && open.reference().hasBeats()) {
            return open.unanalysed();
        }
        return findings().isEmpty() && early.get().isPresent() ? early.get().orElseThrow() : comparison();
    }
}
