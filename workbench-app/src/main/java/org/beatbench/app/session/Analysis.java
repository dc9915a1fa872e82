package org.beatbench.app.session;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.analysis.MemoryNeed;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.strips.audit.StripCache;
import org.jspecify.annotations.Nullable;

/** Runs the chosen detector on the open record whenever it or the choices change. */
public final class Analysis {
    private static final String TOPIC = "unfinished";

    private final RecordSession session;
    private final DetectorChoices choices;

    private final Background.Slot slot;
    private final ObjectProperty<Optional<AnalysedRecord>> analysed = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Function<RecordIdentity, FrozenHints>> hints =
            new SimpleObjectProperty<>(record -> FrozenHints.NONE);
    private final ObjectProperty<Optional<AnalysedRecord>> audited = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<Findings>> findings = new SimpleObjectProperty<>(Optional.empty());

    private final BooleanProperty running = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<AnalysedRecord>> early = new SimpleObjectProperty<>(Optional.empty());

    private final ObjectProperty<Optional<Findings>> shown = new SimpleObjectProperty<>(Optional.empty());
    private final Background background;
    private final Notices notices;
    private List<AnalysedRecord> known = List.of();
    private @Nullable Setup knownFor;

    /** Counts the runs, so that the first hours of one that was replaced are dropped. */
    private int runs;

    public Analysis(RecordSession session, DetectorChoices choices, Background background, Notices notices) {
        this.session = session;
        this.choices = choices;

        this.background = background;
        this.notices = notices;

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
                            && !hasStrips()
                            && done.lead() >= 0
                            && !(old.detector() instanceof LabelSource || now.detector() instanceof LabelSource)
                            && done.record()
                                    .path()
                                    .equals(session.current().orElseThrow().path())
                            && now.screener().equals(old.screener())
                            && done.input().hints().isEmpty()
                            && now.equals(old.with(now.detector())));
            if (beats.isPresent() && now.detector() instanceof BeatClassifier classifier) {
                clear();
                start(
                        now,
                        session.current().orElseThrow(),
                        progress -> now.classify(beats.get(), classifier, progress));
                return;
            }
            if (!old.detector().equals(now.detector())) {
                clear();
            }
            run();
        });
        choices.stripsProperty().addListener((changed, old, now) -> {
            known = List.of();
            clear();
            run();
        });
        choices.threshold().addListener((changed, old, now) -> {
            showEarly(early.get());
            publish(audited.get());
        });
        hints.addListener((changed, old, now) -> audited.get()
                .filter(done -> !running.get() && !isCurrent(done))
                .ifPresent(done -> {
                    clear();
                    running.set(true);
                    slot.runAwaited("Classifying again", classifying(done), this::finish);
                }));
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

    /** Holds the function that gives the hints which the study has for a record. */
    public ObjectProperty<Function<RecordIdentity, FrozenHints>> hintsProperty() {
        return hints;
    }

    /** Whether a record is classified as the study has it. */
    boolean isCurrent(AnalysedRecord record) {
        return !record.takesHints() || record.follows(hints.get().apply(record.identity()));
    }

    Function<Progress, AnalysedRecord> classifying(AnalysedRecord record) {
        FrozenHints wanted = hints.get().apply(record.identity());
        return progress -> record.classified(wanted, progress);
    }

    /** Holds the open record as the chosen detector has analysed it; empty until that is done. */
    public ReadOnlyObjectProperty<Optional<AnalysedRecord>> analysedProperty() {
        return analysed;
    }

    /** Holds the open record as the audit has it: while strips are audited as one item, and otherwise as analysed. */
    public ReadOnlyObjectProperty<Optional<AnalysedRecord>> auditedProperty() {
        return audited;
    }

    Optional<StripAudit> strips() {
        return choices.stripsProperty().get();
    }

    public boolean hasStrips() {
        return strips().isPresent();
    }

    /** The chosen detector's findings in the open record; empty until they are ready. */
    public ReadOnlyObjectProperty<Optional<Findings>> findingsProperty() {
        return findings;
    }

    public Optional<Findings> findings() {
        return analysed.get().map(AnalysedRecord::findings);
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** The beats to show and select: the reference's alone until there are findings. */
    public Comparison comparison() {
        return shown.get()
                .map(Findings::comparison)
                .or(() -> session.current()
                        .map(open -> open.unanalysed().findings().comparison()))
                .orElseGet(() -> new Comparison(List.of(), List.of()));
    }

    /** Keeps records analysed with the present choices, so that opening one does not run the detector again. */
    void reuse(List<AnalysedRecord> records) {
        known = records;
        knownFor = choices.setup().getValue();
    }

    public void run() {
        notices.set(TOPIC, List.of());
        OpenRecord open = session.current().orElse(null);
        if (open == null) {
            return;
        }
        Setup setup = choices.setup().getValue();
        List<Detector> detectors = List.copyOf(choices.detectors());
        Optional<StripAudit> audit = choices.stripsProperty().get();
        Optional<AnalysedRecord> ready = known.stream()
                .filter(done -> setup.equals(knownFor) && done.record().path().equals(open.path()))
                .findFirst();
        if (ready.isEmpty() && audit.isEmpty()) {
            start(
                    setup,
                    open,
                    progress -> setup.canRun(open.record())
                            ? setup.run(open.record(), progress)
                            : Detection.none(open.record()));
            return;
        }
        // The audit queue has moved into this record, so the next key must wait for its findings.
        running.set(true);
        slot.runAwaited(
                "Running " + setup.detector().id(),
                progress -> {
                    AnalysedRecord done = ready.orElseGet(
                            () -> audit.orElseThrow().analyse(setup, open.record(), detectors, StripCache.NONE));
                    // A strip's beats are found here, and not later on the window's thread.
                    done.inside();
                    return done;
                },
                this::finish);
    }

    private void start(Setup setup, OpenRecord open, Function<Progress, Detection> work) {
        List<Detector> detectors = List.copyOf(choices.detectors());
        int run = ++runs;
        running.set(true);
        slot.runAfterStart(
                "Running " + setup.detector().id(),
                progress -> {
                    MemoryNeed.REVIEW.require(open.record());
                    Progress working = FirstHours.before(
                            progress,
                            setup,
                            open,
                            first -> background.later(Duration.ZERO, () -> {
                                if (run == runs && running.get() && findings().isEmpty()) {
                                    showEarly(Optional.of(first));
                                }
                            }));
                    return open.unanalysed().with(setup, work.apply(working), detectors, progress.part(99, 100));
                },
                this::finish);
    }

    private void finish(AnalysedRecord done) {
        if (isCurrent(done)) {
            running.set(false);
            publish(Optional.of(done));
        } else {
            slot.run("Classifying again", classifying(done), this::finish);
        }
    }

    private void showEarly(Optional<AnalysedRecord> first) {
        early.set(first.map(
                record -> record.at(choices.thresholdOf(record.detection().detector()))));
        shown.set(findings().or(() -> early.get().map(AnalysedRecord::findings)));
    }

    /** Holds the first hours of a long record, from when they are analysed until all of it is. */
    public ObservableValue<Optional<AnalysedRecord>> early() {
        return early;
    }

    /** Holds the findings that can be looked at: all of them or, until those are ready, those of the first hours. */
    public ObservableValue<Optional<Findings>> shownFindings() {
        return shown;
    }

    private void abandon() {
        clear();
        notices.set(
                TOPIC,
                List.of(new Notice(
                        Notice.Level.INFO,
                        "The detector did not finish on this record. Your answers are kept.",
                        List.of(new Notice.Remedy("Run it again", this::run)))));
        running.set(false);
    }

    private void clear() {
        runs++;
        showEarly(Optional.empty());
        publish(Optional.empty());
    }

    private void publish(Optional<AnalysedRecord> done) {
        audited.set(done.map(
                record -> record.at(choices.thresholdOf(record.detection().detector()))));
        analysed.set(audited.get().map(AnalysedRecord::inside));
        findings.set(findings());
        showEarly(early.get().filter(any -> done.isEmpty()));
    }
}
