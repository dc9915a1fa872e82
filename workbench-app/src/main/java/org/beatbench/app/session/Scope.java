package org.beatbench.app.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.events.AnalysedRecord;

/** The records that tuning and auditing work on: the open one, or all that are listed. */
public final class Scope {
    private static final String TOPIC = "scope";

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Notices notices;
    private final Background background;

    private final Background.Slot running;
    private final Background.Slot counting;
    private final BooleanProperty wholeList = new SimpleBooleanProperty();
    private final ObjectProperty<List<AnalysedRecord>> members = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<List<Detection>> detections = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Optional<Patients>> patients = new SimpleObjectProperty<>(Optional.empty());
    /** The records that "all listed" means: the session's, or others set by {@link #use}. */
    private final ObservableList<Path> paths = FXCollections.observableArrayList();

    private boolean lent;
    private final BooleanProperty listing = new SimpleBooleanProperty();
    private final BooleanProperty partial = new SimpleBooleanProperty();
    private final ObservableValue<Boolean> busy;
    private List<AnalysedRecord> listed = List.of();

    /** Counts the runs, so that the early results of one that was replaced are dropped. */
    private int runs;

    private boolean growing;
    private List<String> leftOut = List.of();

    public Scope(
            RecordSession session, DetectorChoices choices, Analysis analysis, Background background, Notices notices) {
        this.background = background;

        this.session = session;
        this.choices = choices;
        this.analysis = analysis;
        this.notices = notices;
        running = background.slot(() -> wholeList.set(false));
        counting = background.slot();
        busy = listing.or(analysis.runningProperty());
        wholeList.addListener((changed, old, now) -> run(false));
        paths.setAll(session.records());
        paths.addListener((InvalidationListener) changed -> run(false));
        session.records().addListener((InvalidationListener) changed -> {
            if (!lent) {
                paths.setAll(session.records());
            }
        });
        choices.setup().addListener((changed, old, now) -> run(old.detector().equals(now.detector())));
        choices.stripsProperty().addListener((changed, old, now) -> run(false));
        choices.threshold().addListener((changed, old, now) -> publish());
        analysis.auditedProperty().addListener((changed, old, now) -> publish());
        analysis.hintsProperty().addListener((changed, old, now) -> publish());
        detections.addListener((changed, old, now) -> {
            List<Findings> all = findings();
            counting.run(
                    "Looking for training records",
                    progress -> !all.isEmpty() && all.get(0).detection().hasRun()
                            ? Optional.of(Patients.of(all))
                            : Optional.<Patients>empty(),
                    patients::set);
        });
    }

    /** The records of the whole list. */
    public ObservableList<Path> paths() {
        return paths;
    }

    /**
     * Makes the whole list mean these records, without changing the session's list. If {@code others} is empty, it
     * means the session's records again.
     */
    public void use(Optional<List<Path>> others) {
        lent = others.isPresent();
        List<Path> wanted = others.orElse(session.records());
        if (!paths.equals(wanted)) {
            paths.setAll(wanted);
        }
    }

    public BooleanProperty wholeListProperty() {
        return wholeList;
    }

    /**
     * Holds the scope's records with their findings. While the list is being analysed, it has only the open record, or
     * the strips that are done.
     */
    public ReadOnlyObjectProperty<List<AnalysedRecord>> membersProperty() {
        return members;
    }

    /** Holds the members' detections, which change with the scores but not with the threshold. */
    public ReadOnlyObjectProperty<List<Detection>> detectionsProperty() {
        return detections;
    }

    public ReadOnlyObjectProperty<Optional<Patients>> patientsProperty() {
        return patients;
    }

    /** Whether records are still being analysed, and so are missing from the members or out of date. */
    public boolean isBusy() {
        return busy.getValue();
    }

    public ObservableValue<Boolean> busy() {
        return busy;
    }

    /** Wraps figures of the scope, so that those of one record are never shown for all. */
    public Node covering(Node figures) {
        return Controls.coveredWhile(
                partial.or(Bindings.createBooleanBinding(
                        () -> analysis.early().getValue().isPresent(), analysis.early())),
                "The figures appear once the detector has finished.",
                figures);
    }

    /** Returns why records of the list are no members. */
    public List<String> leftOut() {
        return leftOut;
    }

    public List<Findings> findings() {
        return members.get().stream().map(AnalysedRecord::findings).toList();
    }

    /**
     * Runs the detector on the whole list, if that is the scope. With {@code keepOld}, the last results stay until the
     * new ones are ready, so that a moving slider does not blank the panels.
     */
    private void run(boolean keepOld) {
        running.cancel();
        int run = ++runs;
        growing = false;
        leftOut = List.of();
        listing.set(wholeList.get());
        notices.set(TOPIC, List.of());
        listed = keepOld ? listed : List.of();
        analysis.reuse(List.of());
        publish();
        if (wholeList.get()) {
            ListRun job = new ListRun(
                    session.files(),
                    choices.setup().getValue(),
                    List.copyOf(choices.detectors()),
                    choices.stripsProperty().get());
            List<Path> all = List.copyOf(paths);
            running.run(
                    "Running " + job.setup().detector().id() + " on " + Decimal.counted(all.size(), "record"),
                    progress -> job.run(
                            all,
                            progress,
                            early -> background.later(Duration.ZERO, () -> {
                                if (run == runs && listing.get()) {
                                    growing = true;
                                    take(early);
                                }
                            })),
                    done -> {
                        notices.set(
                                TOPIC,
                                done.warnings().stream().map(Notice::warning).toList());
                        leftOut = done.leftOut();
                        finish(done.members());
                    });
        }
    }

    private void finish(List<AnalysedRecord> done) {
        listing.set(false);
        take(done);
    }

    private void take(List<AnalysedRecord> done) {
        listed = done;
        analysis.reuse(done);
        publish();
    }

    private void publish() {
        Optional<AnalysedRecord> open = analysis.auditedProperty().get();
        listed = listed.stream()
                .map(member -> open.filter(own ->
                                own.record().path().equals(member.record().path()))
                        .orElse(member))
                .map(member -> member.at(choices.thresholdOf(member.detection().detector())))
                .toList();
        boolean current = listed.stream().allMatch(analysis::isCurrent);
        if (!current && !listing.get()) {
            listing.set(true);
            List<Function<Progress, AnalysedRecord>> work =
                    listed.stream().map(analysis::classifying).toList();
            running.run(
                    "Classifying again",
                    progress -> work.stream().map(one -> one.apply(progress)).toList(),
                    this::finish);
        }
        partial.set(listing.get() && (listed.isEmpty() || !current || growing));
        members.set(listed.isEmpty() || !current ? open.stream().toList() : listed);
        detections.set(members.get().stream().map(AnalysedRecord::detection).toList());
    }
}
