package org.beatbench.app.session.study;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.Recognition;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Train;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;

/**
 * The open study. A step takes effect at once and is saved in the background, so no key waits for the disk. One that
 * could not be saved is kept, in order, for a retry.
 */
public final class Reviewing {
    private static final String TOPIC = "study";
    private static final Duration MOST_SKEW = Duration.ofHours(1);

    private final Analysis analysis;
    private final BlindMode blindMode;
    private final Background background;
    private final Notices notices;
    private final Saving saving;
    private final ObjectProperty<Study> study;
    private final StringProperty reviewer = new SimpleStringProperty(System.getProperty("user.name"));
    private final ObjectProperty<Reviews> reviews = new SimpleObjectProperty<>(Reviews.NONE);
    private final IntegerProperty unsaved = new SimpleIntegerProperty();
    private final BooleanProperty failing = new SimpleBooleanProperty();
    private final ObservableValue<Optional<Audited>> ofOpenRecord;
    private final ObservableValue<List<String>> tags;
    private Reviews stored = Reviews.NONE;

    private @Nullable Audited trained;

    public Reviewing(Analysis analysis, BlindMode blindMode, Background background, Notices notices, Path file) {
        this.analysis = analysis;
        this.blindMode = blindMode;
        this.background = background;
        this.notices = notices;
        saving = new Saving(background, this::show);
        study = new SimpleObjectProperty<>(new Study(file));
        tags = Bindings.createObjectBinding(
                () -> List.copyOf(reviews.get().tags(name -> !blindMode.isOn() || name.equals(reviewer.get()))),
                reviews,
                reviewer,
                blindMode.onProperty());
        ofOpenRecord = Bindings.createObjectBinding(
                () -> analysis.open().map(this::resolve),
                reviews,
                reviewer,
                analysis.openProperty(),
                analysis.findingsProperty(),
                blindMode.onProperty());
        Follow.now(
                () -> ofOpenRecord.getValue().ifPresent(audited -> blindMode.setAnswered(answered(audited))),
                ofOpenRecord);
        analysis.openProperty().addListener((changed, old, now) -> recognise());
    }

    /**
     * Applies the study's answers to the open record. The train of beats is reused when only the answers change, since
     * building it is most of the work.
     */
    @SuppressWarnings("ReferenceEquality")
    private Audited resolve(OpenRecord open) {
        Findings findings = analysis.findings()
                .filter(found -> found.detection().record().path().equals(open.path()))
                .orElseGet(open::withoutDetector);
        Train train = trained != null && trained.findings() == findings && trained.reference() == open.reference()
                ? trained.review().train()
                : Train.of(findings, open.reference());
        trained = new Audited(findings, open.reference(), resolver().apply(train));
        return trained;
    }

    private static BlindMode.Answered answered(Audited audited) {
        String reader = audited.review().reader();
        return new BlindMode.Answered(
                sample -> audited.placeAt(sample)
                        .flatMap(place -> place.of(reader))
                        .filter(said ->
                                said.answer().isSettled() && said.answer().kind() != Answer.Kind.PRESENT)
                        .isPresent(),
                sample -> audited.isRhythmic()
                        && audited.beatAt(sample).flatMap(audited::answerOn).isPresent());
    }

    /**
     * Returns a function that applies the study's present answers to a train, and may run on any thread. Blind mode
     * leaves out other reviewers' answers.
     */
    public Function<Train, Reviewed> resolver() {
        Reviews all = reviews.get();
        String name = reviewer.get();
        boolean blind = blindMode.isOn();
        return train -> Resolver.resolve(
                all.about(train.record()).stream()
                        .filter(entry -> !blind || entry.reviewer().equals(name))
                        .toList(),
                name,
                train);
    }

    /** Holds the tags in use. Blind mode leaves out those of other reviewers. */
    public ObservableValue<List<String>> tags() {
        return tags;
    }

    /** Returns a function that applies the study's present answers to a member of the scope. */
    public Function<Scope.Member, Audited> auditor() {
        Function<Train, Reviewed> resolver = resolver();
        return member -> new Audited(
                member.findings(),
                member.open().reference(),
                resolver.apply(Train.of(member.findings(), member.open().reference())));
    }

    public ReadOnlyObjectProperty<Study> studyProperty() {
        return study;
    }

    public StringProperty reviewerProperty() {
        return reviewer;
    }

    /** Holds the study's reviews, including steps that have not been saved yet. */
    public ReadOnlyObjectProperty<Reviews> reviewsProperty() {
        return reviews;
    }

    public ObservableValue<Optional<Audited>> ofOpenRecord() {
        return ofOpenRecord;
    }

    /** How many steps have not reached the disk yet. */
    public ReadOnlyIntegerProperty unsavedProperty() {
        return unsaved;
    }

    public ReadOnlyBooleanProperty failingProperty() {
        return failing;
    }

    /**
     * Returns the time for a new step. The later of two answers counts, so the time is after the study's last step even
     * if that came from a clock up to an hour ahead.
     */
    public Instant now() {
        Instant clock = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        List<Step> steps = reviews.get().steps();
        return steps.subList(Math.max(0, steps.size() - 1), steps.size()).stream()
                .flatMap(step -> step.entries().stream())
                .map(entry -> entry.time().plusMillis(1))
                .filter(time -> time.isAfter(clock) && time.isBefore(clock.plus(MOST_SKEW)))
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
        Reviews after = reviews.get().after(plan.on(reviews.get()));
        enqueue(new Saving.Write(plan, open -> {}, () -> {}));
        reviews.set(after);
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
            if (read.isPresent() && unsaved.get() == 0 && reviews.get().lastStep() == 0) {
                reviews.set(read.get());
            }
            sync();
        });
    }

    /** Reads a study, or returns nothing if that fails. {@link #sync} reports the failure, with its remedy. */
    private static Optional<Reviews> readable(Study study) {
        try {
            return Optional.of(study.read());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private void show(Saving.Outcome outcome) {
        stored = outcome.stored().orElse(stored);
        Reviews now = stored;
        for (Saving.Write write : outcome.waiting()) {
            Draft.Plan plan = write.plan();
            now = plan == null ? now : now.after(plan.on(now));
        }
        unsaved.set(outcome.waiting().size());
        failing.set(outcome.failure().isPresent());
        notices.set(TOPIC, outcome.failure().map(this::failureNotice).stream().toList());
        if (!now.isSameAs(reviews.get())) {
            reviews.set(now);
        }
        recognise();
    }

    /**
     * Tells the study which of its version 1 keys belong to the open record. A failure to write is ignored, since none
     * of the reviewer's work is lost.
     */
    private void recognise() {
        Study open = study.get();
        analysis.open()
                .map(record -> Recognition.of(reviews.get(), record.identity(), record.reference()))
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
