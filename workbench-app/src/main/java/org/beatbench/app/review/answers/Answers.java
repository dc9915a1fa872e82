package org.beatbench.app.review.answers;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.answering.Answering;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.answering.Refusal;
import org.beatbench.signal.study.audit.Audited;

/**
 * Handles the keys and buttons that answer one beat. They run in order through the key queue, and never wait for the
 * audit queue or the disk.
 */
public final class Answers {
    /** The beat that was just answered, and where the selection went from it. */
    private record Move(Path from, long answered, FoundBeat next) {}

    private final RecordSession session;

    private final Analysis analysis;
    private final Scope scope;
    private final Selection selection;
    private final ListedBeats listedBeats;
    private final KeyQueue keyQueue;
    private final Notices notices;
    private final Reviewing reviewing;
    private final BeatReview review;
    private final AuditQueue queue;
    private final ListAnswers many;
    private final BooleanProperty movesOn = new SimpleBooleanProperty(true);
    private final BooleanProperty lookingBack = new SimpleBooleanProperty();
    private Optional<Move> move = Optional.empty();

    public Answers(
            RecordSession session,
            Analysis analysis,
            Scope scope,
            Selection selection,
            ListedBeats listedBeats,
            KeyQueue keyQueue,
            Notices notices,
            Reviewing reviewing,
            BeatReview review,
            AuditQueue queue,
            ListAnswers many) {
        this.many = many;
        this.session = session;

        this.analysis = analysis;
        this.scope = scope;
        this.selection = selection;
        this.listedBeats = listedBeats;
        this.keyQueue = keyQueue;
        this.notices = notices;
        this.reviewing = reviewing;
        this.review = review;
        this.queue = queue;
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

    public void give(Choice choice) {
        withSelected(selected -> {
            if (choice instanceof Choice.Side && selection.isHidden()) {
                throw new Refusal("Blind mode hides the labels, so R and D stand for nothing. "
                        + Answering.advice(selected.audited()));
            }
            if (analysis.runningProperty().get() && (choice == Choice.Side.DETECTOR || analysis.isRhythmic())) {
                throw new Refusal("The detector is still running, so this key stands for nothing yet.");
            }
            give(selected, choice, Origin.Given.SINGLY);
        });
    }

    /** Accepts the suggestion that is on show for the selected beat. */
    public void acceptSuggestion() {
        withSelected(selected -> give(
                selected,
                Choice.beat(selected.beat()
                        .filter(beat -> !selected.audited().isAnswered(beat))
                        .flatMap(queue.suggestedAnswers()::symbolFor)
                        .orElseThrow(() -> new Refusal("There is no suggestion to accept here."))),
                Origin.Given.SUGGESTION));
    }

    private void withSelected(Consumer<BeatReview.Selected> action) {
        keyQueue.take(() -> {
            try {
                review.forKey().ifPresent(action);
            } catch (Refusal refusal) {
                notices.remark(String.valueOf(refusal.getMessage()));
            }
        });
    }

    private void give(BeatReview.Selected selected, Choice choice, Origin.Given given) {
        Audited audited = selected.audited();
        List<Change> changes = new Answering(audited, reviewing.now(), given).changes(choice, selected.sample());
        Answer answer =
                requireNonNull(changes.get(0).edit().apply(Decision.NONE).answer());
        boolean again = selected.beat().filter(audited::isAnsweredByReader).isPresent();
        List<FoundBeat> listed = listedBeats.beatsProperty().get();
        List<FoundBeat> items = queue.items();
        int inList = selection.indexIn(listed);
        int inQueue = queue.indexIn(items);
        forget();
        String title = "Answer "
                + (answer.kind() == Answer.Kind.AMBIGUOUS
                        ? "Ambiguous"
                        : AnswerWords.sign(answer, audited.isRhythmic()));
        // A stretch on which reference and detector agree may be the whole record, so the answer must be confirmed.
        if (audited.isRhythmic()
                && inQueue < 0
                && !selected.stretch().orElseThrow().isSuspect()) {
            many.proposeOne(
                    title,
                    new FoundBeat(
                            audited.findings(), selected.beat().orElseThrow().detection()),
                    choice);
            return;
        }
        reviewing.record(title, changes);
        notices.remark("");
        Optional<FoundBeat> next = Optional.empty();
        if (movesOn.get() && inList >= 0) {
            next = listed.stream().skip(inList + 1L).findFirst();
            notices.remark(next.isEmpty() ? "This is the last listed beat." : "");
        } else if (movesOn.get() && inQueue >= 0) {
            next = queue.after(items, inQueue, again);
        }
        next.filter(beat -> selection.indexIn(List.of(beat)) < 0).ifPresent(beat -> {
            move = Optional.of(new Move(audited.record().path(), selected.sample(), beat));
            selection.select(beat);
        });
    }

    /** Takes back the reviewer's answer on the selected beat or, if that has none, on the beat just answered. */
    public void takeBack() {
        keyQueue.take(() -> {
            if (review.selected().flatMap(BeatReview.Selected::own).isEmpty()) {
                move.filter(this::isAtNext).ifPresent(last -> selection.select(last.from, last.answered));
            }
            withSelected(selected -> {
                List<Change> changes = new Answering(selected.audited(), reviewing.now(), Origin.Given.SINGLY)
                        .takeBack(selected.sample());
                if (changes.isEmpty()) {
                    throw new Refusal(
                            selected.own().isPresent()
                                    ? "This beat lies in your ambiguous span. Edit ▸ Remove the span takes that back."
                                    : "You have given no answer here.");
                }
                forget();
                reviewing.record("Take back the answer", changes);
                notices.remark("Your answer is taken back.");
            });
        });
    }

    /**
     * Selects the beat that a tag or a note is for, which is the one just answered or else the selected one, and then
     * calls {@code typing}. Without such a beat it calls {@code nowhere}, which must take the letters that follow.
     */
    public void forRemark(Runnable typing, Runnable nowhere) {
        keyQueue.take(() -> {
            move.filter(this::isAtNext).ifPresent(last -> {
                lookingBack.set(true);
                selection.select(last.from, last.answered);
            });
            keyQueue.take(() -> {
                // A beat out of view is scrolled back and not refused, or the typed letters would act as shortcuts.
                selection.requireInSight();
                review.forKey().ifPresentOrElse(selected -> typing.run(), nowhere);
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

    /** Undoes or redoes the reviewer's latest step, and shows where that was. */
    public void reverse(Step.Kind kind) {
        keyQueue.take(() -> {
            String name = reviewing.reviewerProperty().get();
            Step step = reviewing.reviewsProperty().get().reversedBy(kind, name).orElse(null);
            if (step == null) {
                notices.remark("There is nothing to " + (kind == Step.Kind.UNDO ? "undo." : "redo."));
                return;
            }
            forget();
            reviewing.append(Draft.reversing(kind, name, reviewing.now()));
            if (step.entries().size() == 1) {
                show(step.entries().get(0).target());
            }
            keyQueue.take(() -> notices.remark((kind == Step.Kind.UNDO ? "Undone: " : "Redone: ") + step.title()
                    + ", in record " + step.entries().get(0).recordName()));
        });
    }

    /** Selects a step's target. A stretch begins at the beat before its first, so the following beat is selected. */
    private void show(Target target) {
        RecordIdentity record = reviewing.reviewsProperty().get().record(target.recordKey());
        Stream.concat(
                        session.current().stream(),
                        scope.membersProperty().get().stream().map(Scope.Member::open))
                .filter(open -> open.identity().matches(record))
                .findFirst()
                .ifPresent(open -> session.show(open.path(), opened -> {
                    selection.selectNear(
                            open.path(),
                            target.isSpan()
                                    ? selection
                                            .next(target.sample(), 1, beat -> true)
                                            .orElse(target.sample())
                                    : target.sample());
                }));
    }

    private boolean isAtNext(Move last) {
        return selection.indexIn(List.of(last.next)) == 0;
    }

    private boolean isAtAnswered(Move last) {
        return selection.sample().equals(OptionalLong.of(last.answered))
                && session.current()
                        .filter(open -> open.path().equals(last.from))
                        .isPresent();
    }

    /** Forgets the beat that was just answered, so that the next tag or note is for the selected one. */
    public void forget() {
        move = Optional.empty();
        lookingBack.set(false);
    }
}
