package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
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
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.findings.AnalysedRecord;

/** The records that tuning and auditing work on: the open one, or all that are listed. */
public final class Scope {
    private static final String TOPIC = "scope";

    private record Run(List<AnalysedRecord> members, List<String> failures, List<String> damage) {}

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Notices notices;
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

    public Scope(
            RecordSession session, DetectorChoices choices, Analysis analysis, Background background, Notices notices) {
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
        choices.threshold().addListener((changed, old, now) -> publish());
        analysis.analysedProperty().addListener((changed, old, now) -> publish());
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

    /** Holds the scope's records with their findings. While the list is being analysed, it has only the open record. */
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
        return Controls.coveredWhile(partial, "The figures appear once all listed records are done.", figures);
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
        listing.set(wholeList.get());
        notices.set(TOPIC, List.of());
        listed = keepOld ? listed : List.of();
        analysis.reuse(List.of());
        publish();
        if (wholeList.get()) {
            Setup setup = choices.setup().getValue();
            List<Path> all = List.copyOf(paths);
            List<Detector> detectors = List.copyOf(choices.detectors());
            running.run(
                    "Running " + setup.detector().id() + " on " + Decimal.counted(all.size(), "record"),
                    progress -> analyse(setup, detectors, all, progress),
                    done -> {
                        notices.set(
                                TOPIC,
                                Stream.concat(
                                                warning(done.failures, all.size(), "left out"),
                                                warning(done.damage, all.size(), "counted in spite of damage"))
                                        .toList());
                        finish(done.members);
                    });
        }
    }

    private void finish(List<AnalysedRecord> done) {
        listing.set(false);
        listed = done;
        analysis.reuse(done);
        publish();
    }

    /** Says how many records have met a fate, and why the first did. */
    private static Stream<Notice> warning(List<String> reasons, int records, String fate) {
        return reasons.stream()
                .limit(1)
                .map(first -> Notice.warning(reasons.size() + " of " + Decimal.counted(records, "record")
                        + (reasons.size() == 1 ? " is " + fate + ": " : " are " + fate + ". The first: ") + first));
    }

    private Run analyse(Setup setup, List<Detector> detectors, List<Path> paths, Progress progress) {
        AtomicInteger finished = new AtomicInteger();
        Map<Path, String> failures = new ConcurrentSkipListMap<>();
        List<AnalysedRecord> done = paths.parallelStream()
                .flatMap(path -> {
                    try {
                        progress.report((double) finished.get() / paths.size());
                        OpenRecord open = OpenRecord.of(session.files().open(path));
                        Detection detection = setup.run(
                                open.record(), share -> progress.report((double) finished.get() / paths.size()));
                        return Stream.of(
                                AnalysedRecord.surveyed(setup, detection, open.reference(), detectors, Progress.NONE));
                    } catch (BadInputException e) {
                        failures.put(path, BadInputException.messageOf(e));
                        return Stream.empty();
                    } finally {
                        finished.incrementAndGet();
                    }
                })
                .toList();
        return new Run(
                done,
                List.copyOf(failures.values()),
                done.parallelStream()
                        .flatMap(member ->
                                member.record().verify(Progress.NONE).stream().limit(1))
                        .toList());
    }

    private void publish() {
        Optional<AnalysedRecord> open = analysis.analysedProperty().get();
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
        partial.set(listing.get() && (listed.isEmpty() || !current));
        members.set(listed.isEmpty() || !current ? open.stream().toList() : listed);
        detections.set(members.get().stream().map(AnalysedRecord::detection).toList());
    }
}
