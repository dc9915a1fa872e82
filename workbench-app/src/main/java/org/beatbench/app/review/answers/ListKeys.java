package org.beatbench.app.review.answers;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.paper.sheet.Spot;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.review.queue.BeatCards;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.Proposal;
import org.beatbench.signal.study.changes.RemarkChanges;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Answers for many beats at once. Each is first a proposal, and then one step that one undo takes back. */
public final class ListKeys {
    private final Snapshots snapshots;
    private final ListedBeats listedBeats;
    private final Background background;
    private final Notices notices;
    private final OpenStudy openStudy;
    private final AuditQueue queue;
    private final ContactSheet sheet;
    private final Background.Slot slot;
    private final ObjectProperty<Optional<Proposal>> proposal = new SimpleObjectProperty<>(Optional.empty());

    public ListKeys(
            Snapshots snapshots,
            ListedBeats listedBeats,
            Background background,
            Notices notices,
            OpenStudy openStudy,
            AuditQueue queue,
            ContactSheet sheet) {
        this.sheet = sheet;
        this.snapshots = snapshots;
        this.listedBeats = listedBeats;
        this.background = background;
        this.notices = notices;
        this.openStudy = openStudy;
        this.queue = queue;
        slot = background.slot();
        proposal.addListener((changed, old, now) -> openStudy.setUnrecorded(this, now.isPresent()));
        // A proposal is cancelled when its basis changes, so that what is applied is what was shown and counted.
        Follow.now(
                () -> {
                    if (proposal.get().isPresent()) {
                        cancel();
                        notices.remark("The beats or their answers changed, so nothing was applied. Ask again.");
                    }
                },
                snapshots.all(),
                queue.filterProperty());
    }

    /** Holds the proposal that waits to be confirmed, if any. */
    public ReadOnlyObjectProperty<Optional<Proposal>> proposalProperty() {
        return proposal;
    }

    List<FoundBeat> listed() {
        return listedBeats.beatsProperty().get();
    }

    /** Goes to the next or previous beat of the open list or, without one, of the queue. */
    public void step(int direction) {
        background.keyQueue().take(() -> {
            if (sheet.isPaged()) {
                sheet.step(direction);
            } else if (listedBeats.titleProperty().get().isEmpty()) {
                queue.step(direction);
            } else if (!listedBeats.step(direction)) {
                notices.remark("There is no " + (direction > 0 ? "further" : "earlier") + " listed " + snapshots.noun()
                        + ". Esc returns to the queue.");
            }
        });
    }

    void show(Proposal made) {
        proposal.set(Optional.of(made));
    }

    public void propose(AnswerKey key) {
        propose(
                AnswerKey.titleOf(
                        key.choice(), snapshots.all().getValue().stream().findFirst()),
                key.choice());
    }

    /** Proposes one choice for all listed beats. {@code title} says what the choice is. */
    public void propose(String title, Choice choice) {
        background.keyQueue().take(() -> {
            List<Item> listed = listedItems(sheet::open);
            if (listed.isEmpty()) {
                notices.remark(
                        sheet.shownProperty().get()
                                ? "Every beat here is answered or left out."
                                : "List some beats first: choose a group, a cell or a bar, or drag a box under RR plots.");
            } else {
                propose(title, listed, beat -> choice, Origin.Given.GROUP);
            }
        });
    }

    /** Proposes an answer on one stretch, regardless of the filter and of any answer that it already has. */
    void proposeOne(String title, Item item, Choice choice) {
        propose(title, List.of(item), any -> choice, Origin.Given.SINGLY);
    }

    /** Lists the open record's beats that have a suggestion and pass the queue's filter. */
    public void listSuggested() {
        background.keyQueue().take(() -> {
            long[] samples = suggested().stream().mapToLong(Item::sample).toArray();
            if (samples.length == 0) {
                notices.remark(
                        "No beat that passes the filter has a suggestion. They come once you have answered some beats of this record.");
            } else {
                listedBeats.list("With a suggestion", samples);
            }
        });
    }

    /** Proposes the suggestions of the listed beats or, without a list, all that pass the filter. */
    public void proposeSuggestions() {
        background.keyQueue().take(() -> {
            AnswerSuggestions suggestions = queue.suggestedAnswers();
            boolean all = listedBeats.titleProperty().get().isEmpty();
            long[] listed = listedBeats.inOpenRecord().getValue();
            List<Item> beats = suggested().stream()
                    .filter(beat -> all || Arrays.binarySearch(listed, beat.sample()) >= 0)
                    .toList();
            if (beats.isEmpty()) {
                notices.remark("There is no suggestion to accept among these beats.");
            } else {
                propose(
                        "Accept the suggestions",
                        beats,
                        beat -> Choice.beat(suggestions.symbolFor(beat).orElseThrow()),
                        Origin.Given.SUGGESTION);
            }
        });
    }

    private List<Item> suggested() {
        AnswerSuggestions suggestions = queue.suggestedAnswers();
        QueueFilter filter = queue.filter();
        return snapshots.opened().stream()
                .flatMap(ReviewedRecord::items)
                .filter(item -> suggestions.labels().containsKey(item.sample()) && filter.allows(item))
                .toList();
    }

    private void propose(String title, List<Item> items, Function<Item, Choice> choice, Origin.Given given) {
        QueueFilter filter = queue.filter();
        Instant time = openStudy.now();
        slot.runAwaited(
                "Counting the beats", progress -> Proposal.of(title, items, choice, time, given, filter), this::show);
    }

    /**
     * Looks the listed beats up in the present snapshots, since a list lags behind a new threshold or detector. On the
     * contact sheet, they are those that {@code spots} gives.
     */
    private List<Item> listedItems(Supplier<List<Spot>> spots) {
        if (sheet.shownProperty().get()) {
            return spots.get().stream()
                    .flatMap(spot -> BeatCards.item(snapshots, spot).stream())
                    .toList();
        }
        return listed().stream()
                .flatMap(beat -> snapshots.item(beat).stream())
                .filter(item -> item.found().isPresent())
                .toList();
    }

    /** Records the proposed answers as one step. */
    public void confirm() {
        background
                .keyQueue()
                .take(() -> proposal.get().ifPresent(step -> {
                    cancel();
                    if (!step.items().isEmpty()) {
                        String title = step.stepTitle();
                        openStudy.record(title, step.changes());
                        boolean unheeded = snapshots
                                .audited()
                                .filter(review -> review.analysed().takesHints() && !snapshots.isPending())
                                .isPresent();
                        notices.remark(title + ". Undo takes it back."
                                + (unheeded
                                        ? " " + Keyboard.name("Shortcut+Shift+C") + " classifies again from it."
                                        : ""));
                    }
                }));
    }

    public void cancel() {
        proposal.set(Optional.empty());
    }

    /** Tags all listed beats at once. A tag is not an answer, so it needs no confirmation. */
    public void tag(String tag) {
        List<Change> changes = listedItems(sheet::kept).stream()
                .sorted(Comparator.comparingLong(Item::sample))
                .flatMap(item -> new RemarkChanges(item).addTag(tag).stream())
                .toList();
        String title = "Add tag " + tag.strip() + ", " + Decimal.counted(changes.size(), snapshots.noun());
        openStudy.record(title, changes);
        notices.remark(changes.isEmpty() ? "List some beats first." : title + ". Undo takes it back.");
    }
}
