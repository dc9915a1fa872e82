package org.beatbench.app.session.study;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.Recognition;
import org.beatbench.signal.study.store.Study;

/**
 * The open study. A step takes effect at once and is saved in the background, so no key waits for the disk. One that
 * could not be saved is kept, in order, for a retry.
 */
public final class OpenStudy {
    private static final String TOPIC = "study";
    private static final Duration MOST_SKEW = Duration.ofHours(1);

    private final RecordSession session;
    private final Background background;
    private final Notices notices;
    private final Saving saving;
    private final ObjectProperty<Study> study;
    private final StringProperty reviewer = new SimpleStringProperty(System.getProperty("user.name"));
    private final ObjectProperty<StudyLog> studyLog = new SimpleObjectProperty<>(StudyLog.NONE);
    private final IntegerProperty unsaved = new SimpleIntegerProperty();
    private final BooleanProperty failing = new SimpleBooleanProperty();
    private final ObservableSet<Object> unrecorded = FXCollections.observableSet(new HashSet<>());
    private final ObservableValue<String> state;
    private StudyLog stored = StudyLog.NONE;

    public OpenStudy(RecordSession session, Background background, Notices notices, Path file) {
        this.session = session;
        this.background = background;
        this.notices = notices;
        saving = new Saving(background, this::show);
        study = new SimpleObjectProperty<>(new Study(file));
        KeyQueue keys = background.keyQueue();
        state = Bindings.createStringBinding(
                () -> failing.get()
                        ? "NOT SAVED"
                        : unsaved.get() > 0
                                ? "saving…"
                                : keys.pending().getValue()
                                        ? "working…"
                                        : unrecorded.isEmpty() ? "saved" : "not saved yet",
                failing,
                unsaved,
                keys.pending(),
                unrecorded);
        session.currentProperty().addListener((changed, old, now) -> recognise());
    }

    /** Holds a word for how far saving has come. It is "saved" only when every key typed so far is on the disk. */
    public ObservableValue<String> state() {
        return state;
    }

    /** Notes whether a field or a preview holds something that has not been recorded yet. */
    public void setUnrecorded(Object field, boolean holds) {
        if (holds) {
            unrecorded.add(field);
        } else {
            unrecorded.remove(field);
        }
    }

    public ReadOnlyObjectProperty<Study> studyProperty() {
        return study;
    }

    public StringProperty reviewerProperty() {
        return reviewer;
    }

    /** Holds the study's reviews, including steps that have not been saved yet. */
    public ReadOnlyObjectProperty<StudyLog> logProperty() {
        return studyLog;
    }

    /** How many steps have not reached the disk yet. */
    public ReadOnlyIntegerProperty unsavedProperty() {
        return unsaved;
    }

    /**
     * Returns the time for a new step. The later of two answers counts, so the time is after the study's last step even
     * if that came from a clock up to an hour ahead.
     */
    public Instant now() {
        Instant clock = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        List<Step> steps = studyLog.get().steps();
        return steps.subList(Math.max(0, steps.size() - 1), steps.size()).stream()
                .flatMap(step -> step.entries().stream())
                .map(Entry::time)
                .filter(time -> !time.isBefore(clock))
                .map(time -> time.plusMillis(1))
                .filter(time -> time.isBefore(clock.plus(MOST_SKEW)))
                .max(Comparator.naturalOrder())
                .orElse(clock);
    }

    /** Switches to another study, which also gets any unsaved steps. A file that is not a study is refused. */
    public void use(Path file) {
        Study other = new Study(file.toAbsolutePath());
        background.inOrder(other::read, read -> {
            study.set(other);
            sync();
        });
    }

    /** Records changes as one step. */
    public void record(String title, List<Change> changes) {
        append(Draft.changing(title, reviewer.get(), now(), changes));
    }

    public void append(Draft.Plan plan) {
        StudyLog after = studyLog.get().after(plan.on(studyLog.get()));
        enqueue(new Saving.Write(plan, open -> {}, () -> {}));
        studyLog.set(after);
    }

    /** Queues a write to the study that is not a step. {@code then} is called once it is on the disk. */
    public void write(Consumer<Study> work, Runnable then) {
        enqueue(new Saving.Write(null, work, then));
    }

    private void enqueue(Saving.Write write) {
        saving.add(write);
        unsaved.set(unsaved.get() + 1);
        sync();
    }

    /** Writes what is waiting, and reads what other windows have added. */
    public void sync() {
        saving.sync(study.get());
    }

    /** Reads the study for the first time. Keys wait for this, since they depend on what is already answered. */
    public void start() {
        Study first = study.get();
        background.slot().runAwaited("Reading the study", progress -> readable(first), read -> {
            if (read.isPresent() && unsaved.get() == 0 && studyLog.get().lastStep() == 0) {
                studyLog.set(read.get());
            }
            sync();
        });
    }

    /** Reads a study, or returns nothing if that fails. {@link #sync} reports the failure, with its remedy. */
    private static Optional<StudyLog> readable(Study study) {
        try {
            return Optional.of(study.read());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private void show(Saving.Outcome outcome) {
        stored = outcome.stored().orElse(stored);
        StudyLog now = stored;
        for (Saving.Write write : outcome.waiting()) {
            Draft.Plan plan = write.plan();
            now = plan == null ? now : now.after(plan.on(now));
        }
        unsaved.set(outcome.waiting().size());
        failing.set(outcome.failure().isPresent());
        notices.set(TOPIC, outcome.failure().map(this::failureNotice).stream().toList());
        if (!now.isSameAs(studyLog.get())) {
            studyLog.set(now);
        }
        recognise();
    }

    /**
     * Tells the study which of its version 1 keys belong to the open record. A failure to write is ignored, since none
     * of the reviewer's work is lost.
     */
    private void recognise() {
        Study open = study.get();
        session.current()
                .map(record -> Recognition.of(studyLog.get(), record.identity(), record.reference()))
                .filter(records -> !records.isEmpty())
                .ifPresent(records -> background.inOrder(
                        () -> {
                            try {
                                return Optional.of(open.append(now -> Draft.knowing(records)));
                            } catch (BadInputException e) {
                                return Optional.empty();
                            }
                        },
                        done -> done.ifPresent(written -> sync())));
    }

    private Notice failureNotice(String cause) {
        int count = unsaved.get();
        String kept = count == 0
                ? ""
                : " Not saved yet, and kept for a retry: " + count + (count == 1 ? " decision." : " decisions.");
        return new Notice(
                Notice.Level.ERROR,
                cause + "." + kept + " File ▸ New study goes on elsewhere.",
                List.of(new Notice.Remedy("Retry", this::sync)));
    }
}
