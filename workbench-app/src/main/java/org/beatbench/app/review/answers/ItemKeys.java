package org.beatbench.app.review.answers;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.Selection;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.reviewed.Item;

/**
 * Handles the keys and buttons that answer one item. They run in order through the key queue, and never wait for the
 * audit queue, the detector or the disk.
 */
public final class ItemKeys {
    /** The item that was just answered, and where the selection went from it. */
    private record Move(Item answered, FoundBeat next) {}

    private final Selection selection;
    private final BeatReview review;
    private final AuditQueue queue;
    private final ListKeys many;
    private final SheetKeys sheet;
    private final BooleanProperty movesOn = new SimpleBooleanProperty(true);
    private final BooleanProperty lookingBack = new SimpleBooleanProperty();
    private Optional<Move> move = Optional.empty();

    public ItemKeys(Selection selection, BeatReview review, AuditQueue queue, SheetKeys sheet) {
        this.sheet = sheet;
        this.selection = selection;
        this.review = review;
        this.queue = queue;
        many = sheet.list();
        // Once the reviewer selects something else, the beat that was just answered is forgotten.
        selection.sampleProperty().addListener((changed, old, now) -> {
            if (now.isPresent()
                    && move.filter(lookingBack.get() ? this::isAtAnswered : this::isAtNext)
                            .isEmpty()) {
                forget();
            }
        });
    }

    /** Whether an answer goes on to the next beat of the list or the queue. */
    public BooleanProperty movesOnProperty() {
        return movesOn;
    }

    /** Whether the selection has gone back to the beat just answered, for a tag or a note. */
    public ReadOnlyBooleanProperty lookingBackProperty() {
        return lookingBack;
    }

    /** Answers the selected item or, while the contact sheet is shown, its cards. */
    public void give(Choice choice) {
        review.inTurn(() -> {
            if (sheet.sheet().shownProperty().get()) {
                forget();
                sheet.give(choice);
            } else {
                review.onSelected(item -> give(item, choice, Origin.Given.SINGLY));
            }
        });
    }

    /** Accepts the suggestion that is on show for the selected beat. */
    public void acceptSuggestion() {
        review.onSelected(item -> give(
                item,
                Choice.beat(queue.suggestedAnswers()
                        .symbolFor(item)
                        .filter(symbol -> !item.isAnswered())
                        .orElseThrow(() -> new Refusal("There is no suggestion to accept here."))),
                Origin.Given.SUGGESTION));
    }

    private void give(Item item, Choice choice, Origin.Given given) {
        List<Change> changes = review.changes(item, choice, given);
        Answer answer =
                requireNonNull(changes.get(0).edit().apply(Decision.NONE).answer());
        List<FoundBeat> listed = many.listed();
        List<FoundBeat> items = queue.items();
        int inList = selection.indexIn(listed);
        int inQueue = queue.indexIn(items);
        forget();
        String title = "Answer "
                + (answer.meaning() == BeatLabel.AMBIGUOUS
                        ? "Ambiguous"
                        : AnswerWords.sign(answer, item.review().hasStretches()));
        // A stretch on which reference and detector agree may be the whole record, so the answer must be confirmed.
        if (inQueue < 0
                && item.stretch().filter(stretch -> !stretch.isSuspect()).isPresent()) {
            many.proposeOne(title, item, choice);
            return;
        }
        boolean again = item.isAnsweredByReader();
        review.record(
                title,
                changes,
                movesOn.get() && inList >= 0 && inList == listed.size() - 1
                        ? "This is the last listed " + item.review().noun() + "."
                        : "");
        Optional<FoundBeat> next = Optional.empty();
        if (movesOn.get() && inList >= 0) {
            next = listed.stream().skip(inList + 1L).findFirst();
        } else if (movesOn.get() && inQueue >= 0) {
            next = queue.after(items, inQueue, again);
        }
        next.filter(beat -> selection.indexIn(List.of(beat)) < 0).ifPresent(beat -> {
            move = Optional.of(new Move(item, beat));
            selection.select(beat);
        });
    }

    /** Says that the beat just answered, or else the selected one, is noisy as well; a second time, that it is not. */
    public void toggleNoise() {
        review.inTurn(() -> move.filter(this::isAtNext)
                .ifPresentOrElse(
                        last -> review.toggleNoise(last.answered), () -> review.onSelected(review::toggleNoise)));
    }

    /** Takes back the reviewer's answer on the selected beat or, if that has none, on the beat just answered. */
    public void takeBack() {
        review.inTurn(() -> {
            if (sheet.sheet().takeBack()) {
                return;
            }
            if (review.selected().flatMap(Item::own).isEmpty()) {
                move.filter(this::isAtNext).ifPresent(this::selectAnswered);
            }
            review.onSelected(item -> {
                List<Change> changes =
                        review.itemChanges(item.review(), Origin.Given.SINGLY).takeBack(item.sample());
                if (changes.isEmpty()) {
                    throw new Refusal(
                            item.own().isPresent()
                                    ? "This beat lies in one of your spans. Edit ▸ Remove the span takes that back."
                                    : "You have given no answer here.");
                }
                forget();
                review.record("Take back the answer", changes, "Your answer is taken back.");
            });
        });
    }

    /**
     * Selects the beat that a tag or a note is for, which is the one just answered or else the selected one, and then
     * calls {@code typing}. Without such a beat it calls {@code nowhere}, which must take the letters that follow.
     */
    public void forRemark(Runnable typing, Runnable nowhere) {
        review.inTurn(() -> {
            move.filter(this::isAtNext).ifPresent(last -> {
                lookingBack.set(true);
                selectAnswered(last);
            });
            review.inTurn(() -> {
                // A beat out of view is scrolled back and not refused, or the typed letters would act as shortcuts.
                selection.requireInSight();
                (review.selected().isPresent() ? typing : nowhere).run();
            });
        });
    }

    /** Goes back to the beat that the queue had reached before a tag or a note. The next tag is then for that beat. */
    public void goOn() {
        if (move.isPresent() && lookingBack.get()) {
            FoundBeat next = move.get().next;
            forget();
            selection.select(next);
        }
    }

    private void selectAnswered(Move last) {
        selection.select(last.answered.review().record().path(), last.answered.sample());
    }

    private boolean isAtNext(Move last) {
        return selection.indexIn(List.of(last.next)) == 0;
    }

    private boolean isAtAnswered(Move last) {
        return review.selected().filter(last.answered::isAt).isPresent();
    }

    /** Forgets the beat that was just answered, so that the next tag or note is for the selected one. */
    public void forget() {
        move = Optional.empty();
        lookingBack.set(false);
    }
}
