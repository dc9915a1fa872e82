package org.beatbench.app.summary.events;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.changes.EventChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * The events that are listed, the chosen one, and what the keys do to it. An event stays in its place once it is
 * answered.
 */
public final class EventQueue {
    private final Summaries summaries;
    private final OpenStudy openStudy;
    private final Selection selection;
    private final Viewport viewport;
    private final KeyQueue keyQueue;
    private final Notices notices;
    private final ObjectProperty<Optional<EventKind>> kind = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<EventOrder> order = new SimpleObjectProperty<>(EventOrder.SERIOUS);
    private final ObjectProperty<List<ListedEvent>> items = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Optional<ListedEvent>> chosen = new SimpleObjectProperty<>(Optional.empty());
    /** The chosen event's finding, kept so that the choice outlasts a visit to another workspace. */
    private Optional<RhythmEvent> place = Optional.empty();

    private Optional<ListedEvent> answered = Optional.empty();
    private Optional<Path> record = Optional.empty();
    /** The sample that this queue last selected, to tell it from a selection made elsewhere. */
    private OptionalLong left = OptionalLong.empty();

    private long lastStep;

    public EventQueue(
            Summaries summaries,
            OpenStudy openStudy,
            Selection selection,
            Viewport viewport,
            KeyQueue keyQueue,
            Notices notices) {
        this.summaries = summaries;
        this.openStudy = openStudy;
        this.selection = selection;
        this.viewport = viewport;
        this.keyQueue = keyQueue;
        this.notices = notices;
        Follow.now(this::update, summaries.property(), kind);
        order.addListener((changed, old, now) -> {
            place = Optional.empty();
            update();
        });
    }

    /** Holds the kind of event to list, or nothing for all kinds. */
    ObjectProperty<Optional<EventKind>> kindProperty() {
        return kind;
    }

    ObjectProperty<EventOrder> orderProperty() {
        return order;
    }

    /** Keeps to an episode that is being edited on the paper, without moving the paper. */
    public void keepTo(Rhythm episode) {
        answered = Optional.empty();
        EventKind.ofRhythm(episode.text())
                .ifPresent(own -> place =
                        Optional.of(new RhythmEvent(own, episode.from(), episode.to(), 0, Double.NaN, List.of())));
        place.flatMap(this::find).ifPresent(event -> chosen.set(Optional.of(event)));
    }

    public ReadOnlyObjectProperty<List<ListedEvent>> itemsProperty() {
        return items;
    }

    public ReadOnlyObjectProperty<Optional<ListedEvent>> chosenProperty() {
        return chosen;
    }

    private void update() {
        RecordSummary summary = summaries.property().get().orElse(null);
        if (summary != null && !record.equals(Optional.of(summary.record().path()))) {
            record = Optional.of(summary.record().path());
            place = Optional.empty();
            answered = Optional.empty();
            kind.set(Optional.empty());
        }
        boolean arriving = items.get().isEmpty();
        items.set(
                summary == null
                        ? List.of()
                        : summary.events().stream()
                                .filter(event -> kind.get()
                                        .map(event.rhythmEvent().kind()::equals)
                                        .orElse(true))
                                .sorted(order.get().comparator())
                                .toList());
        Optional<ListedEvent> reversed =
                summary == null ? Optional.empty() : reversed().filter(event -> !arriving);
        Optional<ListedEvent> kept = place.flatMap(this::find);
        if (reversed.isPresent()
                || ((kept.isEmpty() || arriving) && !items.get().isEmpty())) {
            // The remark is restored, since a new selection would wipe what an undo has just said.
            String remark = notices.remarkProperty().get();
            choose(reversed.or(() -> selected().filter(event -> arriving && place.isPresent()))
                    .or(() -> kept)
                    .or(() -> nextOpen(-1))
                    .orElse(items.get().get(0)));
            notices.remark(remark);
        } else {
            chosen.set(kept);
        }
    }

    /**
     * Returns the run or pause that holds a beat selected in another workspace; a first visit starts at the top
     * instead. Lesser events and long episodes are ignored, since going to them would hide the top of the list.
     */
    private Optional<ListedEvent> selected() {
        long reach = summaries
                .property()
                .get()
                .map(summary -> summary.review().reach())
                .orElse(0L);
        return selection.sample().stream()
                .filter(sample -> !left.equals(OptionalLong.of(sample)))
                .boxed()
                .flatMap(sample -> items.get().stream()
                        .filter(event -> event.rhythmEvent().kind().isSerious()
                                && event.rhythmEvent().kind().rhythm().isEmpty()
                                && event.rhythmEvent().from() - reach <= sample
                                && sample <= event.rhythmEvent().to() + reach))
                .findFirst();
    }

    /** The event that a new undo or redo was about. */
    private Optional<ListedEvent> reversed() {
        List<Step> steps = openStudy.logProperty().get().steps();
        if (steps.isEmpty()
                || lastStep == steps.get(steps.size() - 1).id()
                || summaries.current().isEmpty()) {
            return Optional.empty();
        }
        Step step = steps.get(steps.size() - 1);
        lastStep = step.id();
        RecordIdentity about = openStudy
                .logProperty()
                .get()
                .record(step.entries().get(0).target().recordKey());
        if (step.kind() == Step.Kind.CHANGE
                || !summaries
                        .current()
                        .orElseThrow()
                        .review()
                        .analysed()
                        .identity()
                        .matches(about)) {
            return Optional.empty();
        }
        long from = step.entries().stream()
                .mapToLong(entry -> entry.target().sample())
                .min()
                .orElse(0);
        long to = step.entries().stream()
                .mapToLong(entry -> entry.target().end())
                .max()
                .orElse(0);
        return items.get().stream()
                .filter(event -> event.rhythmEvent().from() <= to
                        && from <= event.rhythmEvent().to())
                .min(Comparator.comparingLong(
                        event -> Math.abs(event.rhythmEvent().from() - from)
                                + Math.abs(event.rhythmEvent().to() - to)));
    }

    private Optional<ListedEvent> find(RhythmEvent wanted) {
        return items.get().stream()
                .filter(event -> event.rhythmEvent().isLike(wanted))
                .min(Comparator.comparingLong(
                        event -> Math.abs(event.rhythmEvent().from() - wanted.from())));
    }

    private Optional<ListedEvent> nextOpen(int after) {
        List<ListedEvent> all = items.get();
        return IntStream.range(1, all.size() + (after < 0 ? 1 : 0))
                .mapToObj(step -> all.get((after + step) % all.size()))
                .filter(event -> event.state() == ListedEvent.State.OPEN)
                .findFirst();
    }

    /** Shows an event on the paper. */
    public void choose(ListedEvent event) {
        place = Optional.of(event.rhythmEvent());
        answered = Optional.empty();
        if (kind.get().filter(only -> only != event.rhythmEvent().kind()).isPresent()) {
            kind.set(Optional.empty());
        }
        chosen.set(Optional.of(event));
        show(event.rhythmEvent());
    }

    /** Selects the event that was just answered, if there is one, and leaves the list where it is. */
    public void showAnswered() {
        answered.map(ListedEvent::rhythmEvent).ifPresent(this::show);
    }

    private void show(RhythmEvent rhythmEvent) {
        summaries.property().get().map(RecordSummary::review).ifPresent(review -> {
            int first = review.findings().comparison().nearest(rhythmEvent.from());
            double rateHz = review.record().rateHz();
            viewport.reveal(rhythmEvent.from() / rateHz, rhythmEvent.to() / rateHz);
            long beat = first < 0
                    ? rhythmEvent.from()
                    : review.findings().beats().get(first).sample();
            selection.pick(viewport.shows(beat / rateHz) ? beat : rhythmEvent.from());
            left = selection.sample();
        });
    }

    /** Chooses the next event, or the previous if {@code direction} is -1. */
    void step(int direction) {
        withChosen((summary, event) -> {
            int next = items.get().indexOf(event) + direction;
            if (next < 0 || next >= items.get().size()) {
                choose(event);
                notices.remark("This is the " + (direction > 0 ? "last" : "first") + " event.");
            } else {
                choose(items.get().get(next));
            }
        });
    }

    /** Answers the chosen event, and goes on to the next that is open.  */
    void answer(EventKey key) {
        withChosen((summary, event) -> {
            RhythmEvent rhythmEvent = event.rhythmEvent();
            double rateHz = summary.record().rateHz();
            if (rhythmEvent.to() / rateHz < viewport.start() || rhythmEvent.from() / rateHz > viewport.end()) {
                choose(event);
                throw new Refusal(
                        "The event was out of view, so nothing was changed. Here it is; press the key again.");
            }
            EventChanges answers = new EventChanges(summary.review(), event, openStudy.now());
            List<Change> changes = answers.changes(key.plan(answers));
            String title = key.done() + ": " + rhythmEvent.kind().title().toLowerCase(Locale.ROOT) + " at "
                    + summary.clock().format(rhythmEvent.from() / rateHz, 0);
            Optional<ListedEvent> next = nextOpen(items.get().indexOf(event));
            openStudy.record(title, changes);
            next.ifPresent(this::choose);
            answered = Optional.of(event);
            notices.remark(title
                    + (next.isEmpty()
                            ? ". No event is left to review."
                            : ". " + Keyboard.name("Backspace") + " takes it back."));
        });
    }

    /** Takes back the answer that was just given or, if another event was chosen since, the answer on that event. */
    void takeBack() {
        withChosen((summary, shown) -> {
            ListedEvent event = answered.orElse(shown);
            List<Change> changes = new EventChanges(summary.review(), event, openStudy.now())
                    .takeBack()
                    .changes();
            if (changes.isEmpty()) {
                throw new Refusal(
                        "You have given no answer on just this event. Spans and single beats are changed in Review (F6).");
            }
            openStudy.record("Take back the answer on an event", changes);
            choose(event);
            notices.remark("Your answer is taken back.");
        });
    }

    /**
     * Runs an action on the chosen event once the summary has every answer, since one answer can join or split other
     * events.
     */
    void withChosen(BiConsumer<RecordSummary, ListedEvent> action) {
        keyQueue.takeWhen(() -> summaries.current().isPresent(), () -> {
            try {
                RecordSummary summary =
                        summaries.current().orElseThrow(() -> new Refusal("There is no summary to act on."));
                action.accept(summary, chosen.get().orElseThrow(() -> new Refusal("This record has no such events.")));
            } catch (Refusal refusal) {
                notices.remark(String.valueOf(refusal.getMessage()));
            }
        });
    }

    /** What confirming and rejecting the chosen event would store. */
    String preview() {
        return summaries
                .property()
                .get()
                .flatMap(summary -> chosen.get().map(event -> {
                    EventChanges answers = new EventChanges(summary.review(), event, Instant.EPOCH);
                    return stores("Y", answers::confirm) + "\n"
                            + (event.rhythmEvent().kind() == EventKind.UNREADABLE
                                    ? "N removes your own noise span."
                                    : stores("N", answers::reject));
                }))
                .orElse("");
    }

    private static String stores(String key, Supplier<EventChanges.Plan> plan) {
        try {
            return key + " stores " + plan.get().words() + ".";
        } catch (Refusal refusal) {
            return key + " stores nothing. " + refusal.getMessage();
        }
    }
}
