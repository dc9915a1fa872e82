package org.beatbench.app.paper.sheet;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.changes.Refusal;

/**
 * A list as pages of cards: which page is shown, where the cursor is, and which cards an answer leaves out.
 */
public final class ContactSheet {
    /** What a key makes of a page: one step for the log, and a remark on it. */
    public record PageStep(String title, List<Change> changes, String remark) {}

    /** The sheet before a page was answered, to which an undo returns. */
    private record Before(String title, Spot first, LeftOut out) {}

    private final CardSource source;
    private final ObjectProperty<SheetView> view;
    private final OpenStudy openStudy;
    private final Notices notices;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final IntegerProperty revision = new SimpleIntegerProperty();
    private final Deque<Before> answered = new ArrayDeque<>();

    private LeftOut out;

    private Optional<Object> subject = Optional.empty();
    private Set<Spot> gathered = Set.of();
    private List<Spot> spots = List.of();
    private int columns = 5;
    private int size = 20;
    private int first;
    private int cursor;
    private boolean justAnswered;
    private Runnable layOut = () -> {};

    /**
     * {@code active} says whether the sheet's workspace is shown. Its owner calls {@link #refresh} when the source
     * changes.
     */
    public ContactSheet(
            CardSource source,
            ObjectProperty<SheetView> view,
            ObservableValue<Boolean> active,
            Selection selection,
            OpenStudy openStudy,
            Notices notices) {
        this.source = source;
        out = new LeftOut(source);
        this.view = view;
        this.openStudy = openStudy;
        this.notices = notices;
        Follow.now(
                () -> {
                    boolean opening = !shown.get();
                    shown.set(active.getValue() && view.get() != SheetView.CLOSED);
                    if (opening && shown.get()) {
                        refresh();
                        enter();
                    }
                    if (shown.get() && view.get() == SheetView.SUPERIMPOSED && hasStrips()) {
                        view.set(SheetView.CARDS);
                        notices.remark("Whole strips cannot be superimposed.");
                    }
                    changed();
                },
                view,
                active);
        // Whoever selects something that is not on the sheet wants to see it.
        selection.sampleProperty().addListener((changed, old, now) -> {
            if (shown.get() && now.isPresent() && !follow()) {
                view.set(SheetView.CLOSED);
            }
        });
        openStudy.logProperty().addListener((changed, old, now) -> {
            if (now.lastStep() > old.lastStep()) {
                returnIfUndone(now.steps().get(now.steps().size() - 1));
            }
        });
    }

    public ReadOnlyBooleanProperty shownProperty() {
        return shown;
    }

    /** Returns a value that changes whenever the sheet must be drawn again. */
    ObservableValue<?> changes() {
        return revision;
    }

    public boolean isPaged() {
        return shown.get() && view.get() == SheetView.CARDS;
    }

    /**
     * Takes over the source's list. The cards keep their order while only that changes, so that no page is reshuffled.
     */
    public void refresh() {
        if (!shown.get()) {
            return;
        }
        boolean other = !subject.equals(Optional.of(source.subject()));
        if (other) {
            subject = Optional.of(source.subject());
            out = new LeftOut(source);
            gathered = Set.of();
            answered.clear();
        }
        List<Spot> now = source.spots().stream()
                .filter(spot -> gathered.isEmpty() || gathered.contains(spot))
                .toList();
        if (other || now.size() != spots.size() || !Set.copyOf(spots).containsAll(now)) {
            int newFirst = indexIn(now, first);
            cursor = indexIn(now, cursor);
            spots = now;
            first = other ? 0 : newFirst;
            if (other) {
                enter();
            }
            moveTo(cursor);
        }
        changed();
    }

    private int indexIn(List<Spot> other, int index) {
        int found = index < spots.size() ? other.indexOf(spots.get(index)) : -1;
        return found >= 0 ? found : Math.max(0, Math.min(index, other.size() - 1));
    }

    /** Goes to the selection or, if that is not on the sheet, to the first open card. */
    private void enter() {
        if (!follow()) {
            go(nextOpen(0).orElse(0));
        }
    }

    /** Moves the cursor to the selection, and returns whether that is on the sheet. */
    private boolean follow() {
        int index =
                source.selected().filter(any -> shown.get()).map(spots::indexOf).orElse(-1);
        if (index >= 0 && index != cursor) {
            justAnswered = false;
            moveTo(index);
        }
        return index >= 0;
    }

    private void moveTo(int index) {
        cursor = Math.max(0, Math.min(spots.size() - 1, index));
        first = Math.max(0, first + Math.floorDiv(cursor - first, size) * size);
        changed();
    }

    /** Moves the cursor to a card, and selects that. */
    void go(int index) {
        justAnswered = false;
        moveTo(index);
        if (!spots.isEmpty()) {
            source.select(spots.get(cursor));
        }
    }

    /** Sets what brings the page's size up to date, since a fast key may come before the next frame. */
    void laidOutBy(Runnable view) {
        layOut = view;
    }

    /** Sets how many cards a page holds. */
    void resize(int across, int down) {
        columns = across;
        if (across * down != size) {
            size = across * down;
            first = 0;
            moveTo(cursor);
        }
    }

    public void step(int cards) {
        go(cursor + cards);
    }

    void stepRow(int direction) {
        step(direction * columns);
    }

    void turn(int direction) {
        layOut.run();
        int next = first + direction * size;
        if (next >= spots.size() || next + size <= 0) {
            notices.remark("This is the " + (direction > 0 ? "last" : "first") + " page.");
        } else {
            go(next);
        }
    }

    private OptionalInt nextOpen(int from) {
        return IntStream.range(0, spots.size())
                .map(step -> (from + step) % spots.size())
                .filter(index -> !isOut(spots.get(index)))
                .findFirst();
    }

    boolean isOut(Spot spot) {
        return out.has(spot);
    }

    /** Leaves the card at the cursor out, or takes it back in. */
    void toggle() {
        page().stream().skip(cursor - first).limit(1).forEach(out::toggle);
        changed();
    }

    void swap() {
        out.swap(page());
        changed();
    }

    void leaveOut(Collection<Spot> strays) {
        out.mark(strays);
        changed();
    }

    void takeAllIn() {
        out = new LeftOut(source);
        changed();
    }

    /** Returns the spots that the reviewer has left out, on any page. */
    List<Spot> leftOut() {
        return spots.stream().filter(out::isMarked).toList();
    }

    /** Returns the spots to which an answer on the whole list applies: those that no page would leave out. */
    public List<Spot> open() {
        return spots.stream().filter(spot -> !isOut(spot)).toList();
    }

    /** Returns the spots that the reviewer has not left out, answered or not. */
    public List<Spot> kept() {
        return spots.stream().filter(spot -> !out.isMarked(spot)).toList();
    }

    /** Shows only the cards that were left out, so that they can be answered in turn. */
    void gather() {
        Set<Spot> strays = Set.copyOf(leftOut());
        if (strays.isEmpty()) {
            notices.remark("No card is left out.");
            return;
        }
        out = new LeftOut(source);
        view.set(SheetView.CARDS);
        narrowTo(strays);
    }

    void narrowTo(Set<Spot> only) {
        gathered = only;
        answered.clear();
        refresh();
        first = 0;
        go(nextOpen(0).orElse(0));
    }

    boolean isGathered() {
        return !gathered.isEmpty();
    }

    /** Answers the page's cards that are not left out as one step, and turns to the next page that has an open card. */
    public void answer(Function<List<Spot>, PageStep> key) {
        layOut.run();
        List<Spot> taken = page().stream().filter(spot -> !isOut(spot)).toList();
        if (taken.isEmpty()) {
            throw new Refusal("Every card of this page is answered or left out. Click a card to take it back in.");
        }
        PageStep step = key.apply(taken);
        answered.push(new Before(step.title, spots.get(first), out.copy()));

        // The source may not know of the answers yet, so the search passes over this page.
        Set<Spot> done = Set.copyOf(taken);
        Optional<Spot> next = IntStream.range(0, spots.size())
                .mapToObj(index -> spots.get((first + index) % spots.size()))
                .filter(spot -> !done.contains(spot) && !isOut(spot))
                .findFirst();
        out.forget(taken);
        openStudy.record(step.title, step.changes);
        next.ifPresent(spot -> go(spots.indexOf(spot)));
        changed();
        justAnswered = true;
        int strays = leftOut().size();
        notices.remark(step.remark
                + (next.isPresent()
                        ? " " + Keyboard.name("Backspace") + " takes it back."
                        : strays == 0
                                ? " The list is finished."
                                : " That was the last page; Shift+Enter gathers the " + strays + " left out."));
    }

    /** Undoes the answer on a page if nothing was done since, and returns whether it did. */
    public boolean takeBack() {
        String reviewer = openStudy.reviewerProperty().get();
        Optional<Step> last = openStudy
                .logProperty()
                .get()
                .reversedBy(Step.Kind.UNDO, reviewer)
                .filter(step -> isPaged() && justAnswered && isLastPage(step));
        last.ifPresent(step -> {
            openStudy.append(Draft.reversing(Step.Kind.UNDO, reviewer, openStudy.now()));
            notices.remark("Undone: " + step.title() + ".");
        });
        return last.isPresent();
    }

    private boolean isLastPage(Step step) {
        return !answered.isEmpty() && answered.getFirst().title.equals(step.title());
    }

    private void returnIfUndone(Step step) {
        if (step.kind() == Step.Kind.UNDO && isLastPage(step)) {
            Before before = answered.pop();
            out = before.out;
            if (shown.get() && spots.contains(before.first)) {
                first = spots.indexOf(before.first);
                go(first);
            }
        }
    }

    boolean hasStrips() {
        return spots.stream()
                .limit(1)
                .flatMap(spot -> card(spot).stream())
                .anyMatch(card -> card.review().isStrip());
    }

    boolean takesAnswers() {
        return source.takesAnswers();
    }

    String title() {
        return source.title() + (isGathered() ? ", those left out" : "");
    }

    List<Spot> spots() {
        return spots;
    }

    int first() {
        return first;
    }

    int cursor() {
        return cursor;
    }

    List<Spot> page() {
        return spots.subList(Math.min(first, spots.size()), Math.min(spots.size(), first + size));
    }

    Optional<Card> card(Spot spot) {
        return source.card(spot);
    }

    private void changed() {
        revision.set(revision.get() + 1);
    }
}
