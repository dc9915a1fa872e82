package org.beatbench.app.review.answers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.changes.RemarkChanges;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The selected item, which keys act on, and the reviewer's tags and note on it. */
public final class BeatReview {
    private final Selection selection;
    private final KeyQueue keyQueue;
    private final Notices notices;
    private final OpenStudy openStudy;
    private final Snapshots snapshots;

    public BeatReview(
            Selection selection, KeyQueue keyQueue, Notices notices, OpenStudy openStudy, Snapshots snapshots) {
        this.selection = selection;
        this.keyQueue = keyQueue;
        this.notices = notices;
        this.openStudy = openStudy;
        this.snapshots = snapshots;
    }

    /** Runs {@code update} now, and whenever the selection or the open record's review changes. */
    public void follow(Runnable update) {
        Follow.now(update, snapshots.open(), snapshots.all(), selection.sampleProperty());
    }

    public Optional<Item> selected() {
        return snapshots.item(selection.sample());
    }

    /** Runs a key's action in its turn, and shows the reason if it is refused. */
    public void inTurn(Runnable action) {
        keyQueue.take(() -> {
            try {
                action.run();
            } catch (Refusal refusal) {
                notices.remark(String.valueOf(refusal.getMessage()));
            }
        });
    }

    /** As {@link #inTurn}, for an action on the selected item. It is refused if that is missing or out of view. */
    public void onSelected(Consumer<Item> action) {
        inTurn(() -> {
            Item item = selected().orElseThrow(() -> new Refusal("Select a beat first: click it, or press J."));
            if (!selection.requireInSight()) {
                throw new Refusal(
                        "The selected beat was out of view, so nothing was changed. Here it is; press the key again.");
            }
            action.accept(item);
        });
    }

    public ItemChanges itemChanges(ReviewedRecord review, Origin.Given given) {
        return new ItemChanges(review, openStudy.now(), given);
    }

    /** Returns the changes that a choice makes to an item. */
    List<Change> changes(Item item, Choice choice, Origin.Given given) {
        snapshots.requireLabelsFor(choice);
        return itemChanges(item.review(), given).changes(choice, item.sample());
    }

    /** Records changes as one step, and shows a remark on it, which may be empty. */
    public void record(String title, List<Change> changes, String remark) {
        openStudy.record(title, changes);
        notices.remark(remark);
    }

    /** Adds a tag at the given place, even if the selection has moved on since. */
    public void addTag(Item on, String tag) {
        openStudy.record("Add tag " + tag.strip(), new RemarkChanges(current(on)).addTag(tag));
    }

    public void removeTag(Item on, String tag) {
        openStudy.record("Remove tag " + tag, new RemarkChanges(current(on)).removeTag(tag));
    }

    public void setNote(Item on, String note) {
        openStudy.record("Note", new RemarkChanges(current(on)).setNote(note));
    }

    public void setUnrecorded(Object field, boolean unrecorded) {
        openStudy.setUnrecorded(field, unrecorded);
    }

    /** Says that a beat is noisy as well as what the reviewer called it, or takes that back. */
    void toggleNoise(Item on) {
        Item item = current(on);
        Change change = itemChanges(item.review(), Origin.Given.SINGLY).toggleNoise(item.sample());
        Answer answer =
                Objects.requireNonNull(change.edit().apply(Decision.NONE).answer());
        EcgRecord record = item.review().record();
        record(
                answer.noisy() ? "Noisy as well" : "No longer noisy",
                List.of(change),
                "The beat at " + RecordClock.of(record).format(item.sample() / record.rateHz(), 1) + " is now: "
                        + AnswerWords.phrase(answer, false) + ".");
    }

    private Item current(Item on) {
        ReviewedRecord old = on.review();
        return old.next(
                        old.analysed(),
                        openStudy.logProperty().get(),
                        openStudy.reviewerProperty().get())
                .itemAt(on.sample());
    }

    /** The first known tag that begins with a text. */
    public Optional<String> completion(String typed) {
        SortedSet<String> tags =
                new TreeSet<>(List.of("baseline wander", "muscle noise", "fusion", "aberrant", "second opinion"));
        tags.addAll(snapshots.tags().getValue());
        return tags.stream()
                .filter(tag -> !typed.isBlank() && tag.startsWith(typed) && !tag.equals(typed))
                .findFirst();
    }
}
