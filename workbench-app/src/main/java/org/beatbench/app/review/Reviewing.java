package org.beatbench.app.review;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.beatbench.app.notices.Notice;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.audit.RecordReviews;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Reviews;
import org.beatbench.signal.review.Step;
import org.beatbench.signal.review.Study;

/** The open study. A decision shows only once it is on the disk; one that could not be saved waits, in order, for a retry. */
public final class Reviewing {
    private static final String TOPIC = "study";

    /** A step waiting to be written, and what to do once it is. */
    private record Write(Function<Study, Reviews> work, Consumer<Reviews> then) {}

    private record Attempt(Reviews reviews, Optional<String> failure) {}

    private final Workspace workspace;
    private final ObjectProperty<Study> study;
    private final StringProperty reviewer = new SimpleStringProperty(System.getProperty("user.name"));
    private final ObjectProperty<Reviews> reviews = new SimpleObjectProperty<>(Reviews.NONE);
    private final IntegerProperty unsaved = new SimpleIntegerProperty();
    private final BooleanProperty failing = new SimpleBooleanProperty();
    /** Filled by the window's thread and drained by the writer's. */
    private final Queue<Write> waiting = new ConcurrentLinkedQueue<>();

    private final ObservableValue<RecordReviews> ofOpenRecord;

    public Reviewing(Workspace workspace, Path file) {
        this.workspace = workspace;
        study = new SimpleObjectProperty<>(new Study(file, Clock.systemUTC()));
        ofOpenRecord = Bindings.createObjectBinding(
                () -> workspace.session().current().map(lookup()).orElse(RecordReviews.NONE),
                reviews,
                reviewer,
                workspace.session().currentProperty(),
                workspace.veil().onProperty());
        Follow.now(
                () -> {
                    RecordReviews known = ofOpenRecord.getValue();
                    String name = reviewer.get();
                    workspace
                            .veil()
                            .setAnswered(sample -> known.on(sample)
                                    .filter(entry -> entry.reviewer().equals(name)
                                            && entry.decision().isAnswer())
                                    .isPresent());
                },
                ofOpenRecord);
    }

    /** Each record's decisions as they stand now, for use on any thread. Blind mode leaves out other reviewers'. */
    public Function<OpenRecord, RecordReviews> lookup() {
        Reviews all = reviews.get();
        String name = reviewer.get();
        boolean blind = workspace.veil().isOn();
        return open -> new RecordReviews(
                all.seenBy(name, open.key()).stream()
                        .filter(entry -> !blind || entry.reviewer().equals(name))
                        .toList(),
                open.reference().marks().all(),
                open.record().rateHz());
    }

    /** The scope with its decisions as they stand now, to be put together on any thread. */
    public Supplier<List<Audited>> audited() {
        List<Scope.Member> members = workspace.scope().membersProperty().get();
        Function<OpenRecord, RecordReviews> lookup = lookup();
        return () -> members.stream()
                .map(member -> new Audited(member.findings(), member.open().reference(), lookup.apply(member.open())))
                .toList();
    }

    public ReadOnlyObjectProperty<Study> studyProperty() {
        return study;
    }

    public StringProperty reviewerProperty() {
        return reviewer;
    }

    public ReadOnlyObjectProperty<Reviews> reviewsProperty() {
        return reviews;
    }

    public ObservableValue<RecordReviews> ofOpenRecord() {
        return ofOpenRecord;
    }

    /** How many steps have not reached the disk yet. */
    public ReadOnlyIntegerProperty unsavedProperty() {
        return unsaved;
    }

    public ReadOnlyBooleanProperty failingProperty() {
        return failing;
    }

    /** Goes on in another study, to which any unsaved steps then go. A file that is no study is refused. */
    public void use(Path file) {
        Study other = new Study(file.toAbsolutePath(), Clock.systemUTC());
        workspace.background().inOrder(other::read, read -> {
            study.set(other);
            sync();
        });
    }

    public void record(String title, List<Change> changes) {
        record(title, changes, saved -> {});
    }

    /** Records changes as one step, and calls {@code then} once they are on the disk. */
    public void record(String title, List<Change> changes, Consumer<Reviews> then) {
        String name = reviewer.get();
        write(open -> open.record(title, name, changes), then);
    }

    /** Undoes or redoes the reviewer's latest step, and shows where that was. */
    public void reverse(Step.Kind kind) {
        String name = reviewer.get();
        write(
                open -> open.reverse(kind, name),
                after -> after.steps().stream()
                        .reduce((first, second) -> second)
                        .filter(step -> step.kind() == kind)
                        .ifPresent(step -> {
                            Entry first = step.entries().get(0);
                            workspace.scope().membersProperty().get().stream()
                                    .map(Scope.Member::open)
                                    .filter(open ->
                                            open.key().equals(first.target().recordKey()))
                                    .findFirst()
                                    .or(() -> workspace
                                            .session()
                                            .current()
                                            .filter(open -> open.key()
                                                    .equals(first.target().recordKey())))
                                    .filter(open -> step.entries().size() == 1)
                                    .ifPresent(open -> workspace
                                            .selection()
                                            .select(open.path(), first.target().sample()));
                            workspace.remark((kind == Step.Kind.UNDO ? "Undone: " : "Redone: ") + step.title()
                                    + ", in record " + first.recordName());
                        }));
    }

    /** Any other write to the study, in its turn. */
    public void write(Function<Study, Reviews> work, Consumer<Reviews> then) {
        waiting.add(new Write(work, then));
        unsaved.set(waiting.size());
        sync();
    }

    /** Writes what is waiting, and reads what other windows have added. */
    public void sync() {
        Study open = study.get();
        Reviews known = reviews.get();
        List<Runnable> afterwards = new ArrayList<>();
        workspace.background().inOrder(() -> drain(open, known, afterwards), attempt -> {
            reviews.set(attempt.reviews());
            unsaved.set(waiting.size());
            failing.set(attempt.failure().isPresent());
            workspace
                    .notices()
                    .set(
                            TOPIC,
                            attempt.failure().map(this::failureNotice).stream().toList());
            afterwards.forEach(Runnable::run);
        });
    }

    private Attempt drain(Study open, Reviews known, List<Runnable> afterwards) {
        Reviews latest = known;
        try {
            latest = open.read();
            for (Write next = waiting.peek(); next != null; next = waiting.peek()) {
                Reviews saved = next.work().apply(open);
                Consumer<Reviews> then = waiting.remove().then();
                afterwards.add(() -> then.accept(saved));
                latest = saved;
            }
            return new Attempt(latest, Optional.empty());
        } catch (BadInputException e) {
            return new Attempt(latest, Optional.of(BadInputException.messageOf(e)));
        }
    }

    private Notice failureNotice(String cause) {
        String kept = waiting.isEmpty()
                ? ""
                : " Not saved yet, and kept for a retry: " + waiting.size()
                        + (waiting.size() == 1 ? " decision." : " decisions.");
        return new Notice(
                Notice.Level.ERROR,
                cause + "." + kept + " File ▸ New study goes on elsewhere.",
                List.of(new Notice.Remedy("Retry", this::sync)));
    }
}
