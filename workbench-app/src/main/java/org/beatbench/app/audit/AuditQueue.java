package org.beatbench.app.audit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
import org.beatbench.signal.audit.Refined;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.review.Decision;

/** The scope's suspect beats that pass a filter, how far their review has come, and what it does to the figures. */
public final class AuditQueue {
    /**
     * The queue at one moment.
     *
     * @param total the beats that pass the filter, whatever their verdict
     * @param types the beat types among all suspects
     */
    public record State(
            List<FoundBeat> items,
            Map<Path, Audited> records,
            long decided,
            long total,
            List<String> types,
            List<Refined.Row> figures,
            String refinement) {
        public static State of(List<Audited> audited, QueueFilter filter) {
            long total = 0;
            long decided = 0;
            for (Audited record : audited) {
                List<FoundBeat> all =
                        filter.withStanding(QueueFilter.Standing.ANY).select(record);
                total += all.size();
                decided += all.stream()
                        .filter(beat -> record.reviews().decision(beat.sample()).isAnswer())
                        .count();
            }
            Refined refined = Refined.of(audited);
            return new State(
                    audited.stream()
                            .flatMap(record -> filter.select(record).stream())
                            .toList(),
                    audited.stream()
                            .collect(Collectors.toMap(
                                    record -> record.findings()
                                            .detection()
                                            .record()
                                            .path(),
                                    record -> record)),
                    decided,
                    total,
                    audited.stream()
                            .flatMap(record -> QueueFilter.ALL.select(record).stream())
                            .map(beat -> QueueFilter.typeOf(beat.findings(), beat.beat()))
                            .distinct()
                            .sorted()
                            .toList(),
                    refined.rows(),
                    refined.sentence());
        }

        public Decision decision(FoundBeat beat) {
            Audited record = records.get(beat.record().path());
            return record == null ? Decision.NONE : record.reviews().decision(beat.sample());
        }
    }

    private final Workspace workspace;
    private final Reviewing reviewing;
    private final Background.Slot slot;
    private final ObjectProperty<QueueFilter> filter = new SimpleObjectProperty<>(QueueFilter.ALL);
    private final ObjectProperty<State> state = new SimpleObjectProperty<>(State.of(List.of(), QueueFilter.ALL));
    private final BooleanProperty movesOn = new SimpleBooleanProperty(true);
    private boolean resumeWhenReady;

    public AuditQueue(Workspace workspace, Reviewing reviewing) {
        this.workspace = workspace;
        this.reviewing = reviewing;
        slot = workspace.background().slot();
        Follow.now(
                this::update,
                workspace.scope().membersProperty(),
                filter,
                reviewing.reviewsProperty(),
                reviewing.reviewerProperty(),
                workspace.veil().onProperty());
    }

    public ObjectProperty<QueueFilter> filterProperty() {
        return filter;
    }

    public ReadOnlyObjectProperty<State> stateProperty() {
        return state;
    }

    /** Whether an answer by key goes on to the next undecided beat. */
    public BooleanProperty movesOnProperty() {
        return movesOn;
    }

    private void update() {
        Supplier<List<Audited>> audited = reviewing.audited();
        QueueFilter wanted = filter.get();
        slot.follow("Filling the queue", progress -> State.of(audited.get(), wanted), now -> {
            state.set(now);
            if (resumeWhenReady && !now.records.isEmpty()) {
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
        List<FoundBeat> items = state.get().items;
        goToUndecided(
                lastPlace()
                        .map(place -> Sorted.firstWhere(items.size(), index -> {
                            int record =
                                    order.indexOf(items.get(index).record().path()) - order.indexOf(place.getKey());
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
        List<FoundBeat> items = state.get().items;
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
        int index = workspace.selection().indexIn(state.get().items);
        if (movesOn.get()
                && workspace
                                .selection()
                                .indexIn(workspace.picks().beatsProperty().get())
                        >= 0) {
            workspace.picks().step(1);
        } else if (movesOn.get() && index >= 0) {
            goToUndecided(index + 1, state.get().items.size() - 1);
        }
    }

    private void goToUndecided(int from, int count) {
        State now = state.get();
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
                                .decision(beat.sample())
                                .isAnswer());
        IntStream.range(from, from + count)
                .mapToObj(index -> now.items.get(index % now.items.size()))
                .filter(decided.negate())
                .findFirst()
                .ifPresentOrElse(
                        workspace.selection()::select,
                        () -> workspace.remark("No beat of the queue is left undecided."));
    }
}
