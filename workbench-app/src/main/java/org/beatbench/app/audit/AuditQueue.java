package org.beatbench.app.audit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.background.Background;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.audit.QueueFilter;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.groups.Lessons;

/** The scope's suspect beats that pass a filter, how far their review has come, and what it does to the figures. */
public final class AuditQueue {
    private final Workspace workspace;
    private final Suggestions suggestions;
    private final Reviewing reviewing;
    private final Background.Slot slot;
    private final ObjectProperty<QueueFilter> filter = new SimpleObjectProperty<>(QueueFilter.ALL);
    private final ObjectProperty<QueueState> state =
            new SimpleObjectProperty<>(QueueState.of(List.of(), QueueFilter.ALL, record -> Lessons.NONE));
    private final BooleanProperty movesOn = new SimpleBooleanProperty(true);
    private boolean resumeWhenReady;

    /** The answered beat that the selection leaves as soon as the queue has learnt from the answer. */
    private Optional<FoundBeat> leaving = Optional.empty();

    public AuditQueue(Workspace workspace, Reviewing reviewing, Suggestions suggestions) {
        this.suggestions = suggestions;
        workspace.selection().sampleProperty().addListener((changed, old, now) -> leaving = Optional.empty());
        this.workspace = workspace;
        this.reviewing = reviewing;
        slot = workspace.background().slot();
        Follow.now(
                this::update,
                workspace.scope().membersProperty(),
                filter,
                suggestions.changes(),
                suggestions.onProperty(),
                reviewing.reviewsProperty(),
                reviewing.reviewerProperty(),
                workspace.veil().onProperty());
    }

    public ObjectProperty<QueueFilter> filterProperty() {
        return filter;
    }

    public ReadOnlyObjectProperty<QueueState> stateProperty() {
        return state;
    }

    /** Whether an answer by key goes on to the next undecided beat. */
    public BooleanProperty movesOnProperty() {
        return movesOn;
    }

    private void update() {
        Supplier<List<Audited>> audited = reviewing.audited();
        QueueFilter wanted = filter.get();
        Function<Audited, Lessons> teacher = suggestions.teacher();
        slot.follow("Filling the queue", progress -> QueueState.of(audited.get(), wanted, teacher), now -> {
            state.set(now);
            leaving.filter(beat -> now.decision(beat).isAnswer()).ifPresent(beat -> {
                leaving = Optional.empty();
                goToUndecided(
                        Math.max(0, now.firstRanked(beat.record().path())),
                        now.items().size());
            });
            if (resumeWhenReady && !now.records().isEmpty()) {
                resumeWhenReady = false;
                if (workspace.selection().sample().isEmpty() && lastPlace().isPresent()) {
                    resume();
                }
            }
        });
    }

    /** Resumes as soon as there is a queue, if the reviewer's last decision was in it. */
    public void resumeOnStart() {
        resumeWhenReady = true;
    }

    /** Goes to the first undecided beat after the reviewer's last decision. The study remembers that, so it holds in any window. */
    public void resume() {
        List<Path> order = workspace.scope().membersProperty().get().stream()
                .map(member -> member.open().path())
                .toList();
        List<FoundBeat> items = state.get().items();
        goToUndecided(
                lastPlace()
                        .map(place -> state.get().firstRanked(place.getKey()) >= 0
                                ? state.get().firstRanked(place.getKey())
                                : Sorted.firstWhere(items.size(), index -> {
                                    int record = order.indexOf(
                                                    items.get(index).record().path())
                                            - order.indexOf(place.getKey());
                                    return record > 0
                                            || (record == 0 && items.get(index).sample() >= place.getValue());
                                }))
                        .orElse(0),
                items.size());
    }

    private Optional<Map.Entry<Path, Long>> lastPlace() {
        Map<String, Path> paths = new HashMap<>();
        workspace
                .scope()
                .membersProperty()
                .get()
                .forEach(member -> paths.put(member.open().key(), member.open().path()));
        return reviewing.reviewsProperty().get().steps().stream()
                .filter(step ->
                        step.author().equals(reviewing.reviewerProperty().get())
                                && step.entries().size() == 1)
                .map(step -> step.entries().get(0).target())
                .flatMap(target ->
                        Stream.ofNullable(paths.get(target.recordKey())).map(path -> Map.entry(path, target.sample())))
                .reduce((earlier, later) -> later);
    }

    /** The next beat of the queue, or with -1 the previous. From outside the queue, it resumes. */
    public void step(int direction) {
        List<FoundBeat> items = state.get().items();
        int index = workspace.selection().indexIn(items);
        if (index < 0) {
            resume();
        } else if (index + direction >= 0 && index + direction < items.size()) {
            workspace.selection().select(items.get(index + direction));
        } else {
            workspace.remark("This is the " + (direction > 0 ? "last" : "first") + " beat of the queue.");
        }
    }

    /** Goes on after an answer: through the listed beats if the beat is one of them, else through the queue. */
    public void moveOn() {
        int index = workspace.selection().indexIn(state.get().items());
        if (movesOn.get()
                && workspace
                                .selection()
                                .indexIn(workspace.picks().beatsProperty().get())
                        >= 0) {
            workspace.picks().step(1);
        } else if (movesOn.get()
                && index >= 0
                && !lessons().order().isEmpty()
                && !reviewing.failingProperty().get()) {
            leaving = Optional.of(state.get().items().get(index));
        } else if (movesOn.get() && index >= 0) {
            goToUndecided(index + 1, state.get().items().size() - 1);
        }
    }

    /** Whether the selected beat has its answer and is about to be left, so that a further key would be meant for the next. */
    public boolean isLeaving() {
        return leaving.isPresent() && !reviewing.failingProperty().get();
    }

    /** Those of the open record. */
    public Lessons lessons() {
        return workspace
                .session()
                .current()
                .map(open -> state.get().lessonsOf(open.path()))
                .orElse(Lessons.NONE);
    }

    public Suggestions suggestions() {
        return suggestions;
    }

    private void goToUndecided(int from, int count) {
        QueueState now = state.get();
        // The queue may lag behind a quick reviewer, but the open record's decisions do not.
        Predicate<FoundBeat> decided = beat -> now.decision(beat).isAnswer()
                || (workspace
                                .session()
                                .current()
                                .filter(open -> open.path().equals(beat.record().path()))
                                .isPresent()
                        && reviewing
                                .ofOpenRecord()
                                .getValue()
                                .about(beat.findings())
                                .decision(beat.sample())
                                .isAnswer());
        IntStream.range(from, from + count)
                .mapToObj(index -> now.items().get(index % now.items().size()))
                .filter(decided.negate())
                .findFirst()
                .ifPresentOrElse(
                        workspace.selection()::select,
                        () -> workspace.remark("No beat of the queue is left undecided."));
    }
}
