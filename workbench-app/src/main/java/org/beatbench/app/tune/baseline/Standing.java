package org.beatbench.app.tune.baseline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.plugins.Baselines;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.RightLabels;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.tuning.baseline.Baseline;
import org.beatbench.signal.tuning.baseline.BaselineResult;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.baseline.SameBeats;

/** The scope's records as the right labels judge them, and held against the baseline if there is one. */
public final class Standing {
    private static final String TOPIC = "baseline";
    private static final String LEFT_OUT = "comparison";
    private static final String AGAINST = " against ";

    /**
     * All that is worked out for one setting.
     *
     * @param judged the findings of each record by the right labels
     * @param warnings what the baseline doubts, and the records on which it failed, which are left out
     * @param problem why there is a baseline but no result, or else ""
     */
    public record State(
            List<AnalysedRecord> records,
            List<Findings> judged,
            Optional<BaselineResult> result,
            List<String> warnings,
            String problem) {}

    private record Setting(Setup setup, Optional<StripAudit> strips, List<Detector> detectors) {}

    /** A baseline, with what it has found beside each detection. A new threshold keeps the detections. */
    private record Known(Baseline baseline, Map<Detection, ReviewedRecord> runs) {
        ReviewedRecord beside(AnalysedRecord record, Setting setup, Progress progress) {
            ReviewedRecord run = runs.get(record.detection());
            if (run == null) {
                run = ReviewedRecord.of(
                        baseline.beside(record, setup.setup, setup.strips, setup.detectors, progress),
                        StudyLog.NONE,
                        "");
                runs.put(record.detection(), run);
            }
            return run;
        }

        /** Forgets the runs beside any other detections than these, and returns the rest by their records. */
        Map<Path, ReviewedRecord> keepTo(List<AnalysedRecord> records) {
            IdentityHashMap<Detection, ReviewedRecord> wanted = new IdentityHashMap<>();
            records.forEach(record -> Optional.ofNullable(runs.get(record.detection()))
                    .ifPresent(run -> wanted.put(record.detection(), run)));
            runs.keySet().retainAll(wanted.keySet());
            return wanted.values().stream()
                    .collect(Collectors.toMap(run -> run.record().path(), run -> run));
        }

        /** Returns none for a record on which the baseline fails, since the comparison leaves it out too. */
        Stream<ChangedBeat> changes(AnalysedRecord record, RightLabels right, Setting setup) {
            try {
                return same(record, right, setup, Progress.NONE).changes().stream();
            } catch (BadInputException | SettingException e) {
                return Stream.empty();
            }
        }

        SameBeats same(AnalysedRecord record, RightLabels right, Setting setup, Progress progress) {
            return SameBeats.of(right.judge(beside(record, setup, progress).findings(), record), right.judge(record));
        }
    }

    private final DetectorChoices choices;
    private final Scope scope;
    private final OpenStudy openStudy;
    private final ListedBeats listedBeats;
    private final Notices notices;
    private final Supplier<Baselines> baselines;
    private final ObservableValue<Boolean> shown;
    private final Background.Slot finding;
    private final Background.Slot comparing;
    private final StringProperty name = new SimpleStringProperty("");
    private final BooleanProperty reviewed = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Known>> known = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<State> state =
            new SimpleObjectProperty<>(new State(List.of(), List.of(), Optional.empty(), List.of(), ""));
    private final ObjectProperty<Optional<Map<Path, ReviewedRecord>>> lane;

    /** {@code lane} gets the baseline's labels for the paper. Nothing runs unless the figures are {@code shown}. */
    public Standing(
            DetectorChoices choices,
            Scope scope,
            OpenStudy openStudy,
            ListedBeats listedBeats,
            Background background,
            Notices notices,
            Supplier<Baselines> baselines,
            ObservableValue<Boolean> shown,
            ObjectProperty<Optional<Map<Path, ReviewedRecord>>> lane) {
        this.choices = choices;
        this.scope = scope;
        this.openStudy = openStudy;
        this.listedBeats = listedBeats;
        this.notices = notices;
        this.baselines = baselines;
        this.shown = shown;
        this.lane = lane;
        finding = background.slot();
        comparing = background.slot();
        known.addListener((changed, old, now) -> old.filter(
                        before -> listedBeats.titleProperty().get().endsWith(AGAINST + before.baseline.name()))
                .ifPresent(any -> listedBeats.clear()));
        Follow.now(
                this::update,
                shown,
                known,
                reviewed,
                scope.membersProperty(),
                openStudy.logProperty(),
                openStudy.reviewerProperty());
    }

    /** Restores and remembers the choices. The baseline is opened once it is shown. */
    public void keepIn(Preferences preferences) {
        preferences.keep("baseline", name, text -> text, Optional::of);
        preferences.keep("tune.reviewed", reviewed);
        Follow.now(
                () -> {
                    if (shown.getValue() && known.get().isEmpty() && !name.get().isEmpty()) {
                        use(name.get());
                    }
                },
                shown);
    }

    /** Returns the comparison with the baseline, if one is shown and covers the whole scope. */
    Optional<BaselineResult> finished() {
        return state.get().result().filter(any -> !scope.isBusy() && shown.getValue());
    }

    public ReadOnlyObjectProperty<State> stateProperty() {
        return state;
    }

    /** Holds the baseline's short name, or "" if there is none. */
    public ObservableValue<String> title() {
        return known.map(one -> one.map(found -> found.baseline.name()).orElse(""));
    }

    /** Whether the right labels are the reviewed ones, and not the reference's. */
    public BooleanProperty reviewedProperty() {
        return reviewed;
    }

    /** Makes a detector, a preset, a model's file or a folder of results the baseline, now and at the next start. */
    public void use(String wanted) {
        Baselines offered = baselines.get();
        notices.set(TOPIC, List.of());
        finding.<Runnable>runAwaited(
                "Opening the baseline",
                progress -> {
                    try {
                        Baseline found = offered.named(wanted);
                        return () -> {
                            // A program runs only when the user asks, so labels that were read in this window are not
                            // sought again.
                            boolean passing = found.detector() instanceof LabelSource
                                    && offered.known().contains(found.detector());
                            name.set(passing ? "" : wanted);
                            if (passing) {
                                notices.remark(
                                        "This baseline lasts until the window closes. To keep it, save its labels with detect --out.");
                            }
                            known.set(Optional.of(
                                    new Known(found, Collections.synchronizedMap(new IdentityHashMap<>()))));
                        };
                    } catch (BadInputException | SettingException e) {
                        return () -> {
                            notices.set(
                                    TOPIC,
                                    List.of(Notice.warning(
                                            "That cannot be the baseline: " + BadInputException.messageOf(e))));
                            if (known.get().isEmpty()) {
                                name.set("");
                            }
                        };
                    }
                },
                Runnable::run);
    }

    public void clear() {
        finding.cancel();
        name.set("");
        known.set(Optional.empty());
    }

    private Setting setting() {
        return new Setting(
                choices.setup().getValue(), choices.stripsProperty().get(), List.copyOf(choices.detectors()));
    }

    /** Returns the labels by which the Tune workspace judges a detector. */
    public RightLabels right() {
        return reviewed.get()
                ? new RightLabels(
                        openStudy.logProperty().get(),
                        openStudy.reviewerProperty().get())
                : RightLabels.REFERENCE;
    }

    private void update() {
        Optional<Known> baseline = known.get();
        boolean active = shown.getValue();
        if (!active || baseline.isEmpty()) {
            lane.set(Optional.empty());
            notices.set(LEFT_OUT, List.of());
        }
        if (!active) {
            comparing.cancel();
            return;
        }
        List<AnalysedRecord> records = scope.membersProperty().get().stream()
                .filter(record -> record.detection().hasRun())
                .toList();
        RightLabels right = right();
        Setting setup = setting();
        comparing.follow("Comparing", progress -> compare(records, right, baseline, setup, progress), done -> {
            lane.set(known.get().map(now -> now.keepTo(records)));
            state.set(done);
            notices.set(LEFT_OUT, done.warnings().stream().map(Notice::warning).toList());
        });
    }

    private static State compare(
            List<AnalysedRecord> records,
            RightLabels right,
            Optional<Known> baseline,
            Setting setup,
            Progress progress) {
        List<AnalysedRecord> scored = new ArrayList<>();
        List<Findings> judged = new ArrayList<>();
        for (AnalysedRecord record : records) {
            Findings findings = right.judge(record);
            if (findings.beats().stream().anyMatch(ComparedBeat::judged)
                    || WholeStrip.of(findings).filter(WholeStrip::isLabelled).isPresent()) {
                scored.add(record);
                judged.add(findings);
            }
        }
        if (baseline.isEmpty() || records.isEmpty()) {
            return new State(scored, judged, Optional.empty(), List.of(), "");
        }
        Known old = baseline.get();
        Map<Path, String> failures = new ConcurrentSkipListMap<>();
        Set<String> doubts = new ConcurrentSkipListSet<>();
        records.parallelStream().forEach(record -> {
            try {
                doubts.addAll(old.baseline.doubts(
                        old.beside(record, setup, share -> progress.report(-1)).findings(), setup.setup()));
            } catch (BadInputException | SettingException e) {
                failures.put(record.record().path(), BadInputException.messageOf(e));
            }
        });
        List<SameBeats> both = scored.stream()
                .filter(record -> !failures.containsKey(record.record().path()))
                .map(record -> old.same(record, right, setup, progress))
                .toList();
        Optional<String> cause = failures.values().stream().findFirst();
        return both.isEmpty()
                ? new State(
                        scored,
                        judged,
                        Optional.empty(),
                        List.of(),
                        cause.orElse("There is no reference here to judge either by") + ".")
                : new State(
                        scored,
                        judged,
                        Optional.of(BaselineResult.of(both, progress)),
                        Stream.concat(
                                        cause.stream()
                                                .map(first -> "The comparison leaves out "
                                                        + Decimal.counted(failures.size(), "record") + ". The first: "
                                                        + first),
                                        doubts.stream().limit(1))
                                .toList(),
                        "");
    }

    /** Lists the beats that the present setting fixes, or breaks, in some records. The list follows the setting. */
    public void list(ChangedBeat.Effect effect, Optional<Path> only) {
        Known baseline =
                known.get().filter(any -> state.get().result.isPresent()).orElse(null);
        if (baseline == null) {
            notices.remark("There is nothing to compare with. " + Keyboard.name("Shortcut+K")
                    + " keeps these settings as the baseline.");
            return;
        }
        RightLabels right = right();
        Setting setup = setting();
        listedBeats.listEach(
                (effect == ChangedBeat.Effect.FIXED ? "Fixed" : "Broken") + AGAINST + baseline.baseline.name(),
                record -> only.stream().allMatch(record.record().path()::equals)
                                && record.detection().hasRun()
                        ? baseline.changes(record, right, setup)
                                .filter(change -> change.effect() == effect)
                                .map(ChangedBeat::beat)
                        : Stream.empty());
    }

    /** Lists the errors that a search picks from each record's findings, as the right labels judge them. */
    void listErrors(String title, BiFunction<AnalysedRecord, Findings, Stream<FoundBeat>> search) {
        RightLabels right = right();
        listedBeats.listEach(title, record -> search.apply(record, right.judge(record)));
    }

    /** Says what the baseline made of the beat at a place, as in "was V"; "" if there is no baseline. */
    public String before(Path record, long sample) {
        return lane.get()
                .map(runs -> runs.get(record))
                .map(run -> run.itemAt(run.sampleNear(sample)))
                .map(item -> item.found().isEmpty() || item.detector() == BeatLabel.NO_BEAT
                        ? "was not found"
                        : "was "
                                + (item.detector() == BeatLabel.UNTYPED
                                        ? "found"
                                        : item.detector() == BeatLabel.NOT_AF
                                                ? "not AF"
                                                : item.detector().symbol()))
                .orElse("");
    }
}
