package org.beatbench.app.session;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.background.Background;
import org.beatbench.app.notices.Notice;
import org.beatbench.app.notices.Notices;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Setup;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.scoring.Comparison;
import org.jspecify.annotations.Nullable;

/** Runs the detectors on the open record whenever it or the choices change: the chosen one, then the other classifiers for their explanations. */
public final class Analysis {
    private static final String TOPIC = "analysis";
    private static final double MOSTLY_FLAGGED = 0.5;

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Notices notices;
    private final Background.Slot slot;
    private final ObjectProperty<Optional<Findings>> findings = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<List<Detection>> classified = new SimpleObjectProperty<>(List.of());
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
        pulse = Bindings.createObjectBinding(
                () -> early.get().filter(beats -> findings().isEmpty()).orElseGet(this::comparison),
                early,
                findings,
                session.currentProperty());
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
            boolean sameBeats =
                    now.equals(new Setup(now.detector(), old.beats(), old.lead(), old.engine(), old.noise()));
            Optional<Detection> ready = classified.get().stream()
                    .filter(detection ->
                            sameBeats && !running.get() && detection.detector().equals(now.detector()))
                    .findFirst();
            if (ready.isPresent()) {
                Reference reference = session.current().orElseThrow().reference();
                slot.run("Comparing", progress -> ready.get().against(reference, Threshold.CARD), this::show);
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

    /** The chosen detector's findings in the open record; empty until they are ready. */
    public ReadOnlyObjectProperty<Optional<Findings>> findingsProperty() {
        return findings;
    }

    public Optional<Findings> findings() {
        return findings.get();
    }

    /** What each classifier made of the same beats. */
    public ReadOnlyObjectProperty<List<Detection>> classifiedProperty() {
        return classified;
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** The beats to show and select: the reference's alone until there are findings. */
    public Comparison comparison() {
        return findings()
                .map(Findings::comparison)
                .or(() -> session.current().map(OpenRecord::unanalysed))
                .orElseGet(() -> new Comparison(List.of()));
    }

    /** Takes detections that were made with the present choices, so that opening their records need not run them again. */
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
            running.set(true);
            Optional<Detection> ready = known.stream()
                    .filter(detection ->
                            setup.equals(knownFor) && detection.record().path().equals(open.path()))
                    .findFirst();
            slot.run(
                    "Running " + setup.detector().id(),
                    progress -> ready.orElseGet(
                                    () -> setup.run(open.record(), progress, samples -> showBeats(open, samples)))
                            .against(open.reference(), Threshold.CARD),
                    found -> {
                        show(found);
                        classified.set(
                                setup.detector() instanceof BeatClassifier ? List.of(found.detection()) : List.of());
                        slot.run(
                                "Running the other detectors",
                                progress -> classifyAlike(found.detection(), setup.engine(), progress),
                                all -> {
                                    classified.set(all);
                                    running.set(false);
                                });
                    });
        });
    }

    /** In a long record without a reference, the heart rate shows as soon as the beats are found. Called from the background. */
    private void showBeats(OpenRecord open, long[] samples) {
        if (!open.reference().hasBeats()) {
            Comparison found =
                    Comparison.of(Reference.NONE, samples, open.record().rateHz(), 0, type -> Optional.empty());
            background.later(
                    Duration.ZERO,
                    () -> session.current().filter(open::equals).ifPresent(same -> early.set(Optional.of(found))));
        }
    }

    /** The beats for the heart rate, which may be known before the findings are. */
    public ObservableValue<Comparison> pulse() {
        return pulse;
    }

    private List<Detection> classifyAlike(Detection chosen, Engine engine, Progress progress) {
        List<BeatClassifier> all = choices.classifiers();
        return IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).equals(chosen.detector())
                        ? chosen
                        : chosen.classifiedBy(all.get(i), engine, progress.part(i, all.size())))
                .toList();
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
        classified.set(List.of());
        publish(Optional.empty());
    }

    private void publish(Optional<Findings> found) {
        findings.set(found);
        notices.set(TOPIC, found.map(this::noticesOf).orElse(List.of()));
    }

    private List<Notice> noticesOf(Findings found) {
        Detection detection = found.detection();
        String id = detection.detector().id();
        String key = session.current().map(OpenRecord::key).orElse("");
        List<Notice> list = new ArrayList<>();
        if (!detection.hasRun()) {
            list.add(Notice.info("This record has no signal, so only its beats and rhythms are shown, and "
                    + choices.detectorProperty().get().id() + " cannot run."));
        }
        double fitted = detection.scores().recordThreshold().orElse(0);
        if (choices.thresholdOf(detection.detector()) == Threshold.Named.CARD
                && fitted > found.threshold()
                && found.flaggedShare() > MOSTLY_FLAGGED) {
            list.add(new Notice(
                    Notice.Level.WARNING,
                    id + " flags " + Math.round(100 * found.flaggedShare())
                            + "% of the beats. A threshold fitted to this record may serve better;"
                            + " it takes the dominant shape for normal, even a paced or bundle-branch one.",
                    List.of(new Notice.Remedy("Use fitted threshold", () -> choices.setThreshold(Threshold.RECORD)))));
        }
        detection.model().ifPresent(model -> {
            if (model.trainingKeys().contains(key) || model.selectionKeys().contains(key)) {
                list.add(Notice.info("This record was used to "
                        + (model.trainingKeys().contains(key) ? "train " : "choose the model of ") + id
                        + ", which will do worse on new patients than it does here."));
            }
        });
        detection.notices().forEach(text -> list.add(Notice.info(text)));
        return list;
    }
}
