package org.beatbench.app.review.answers;

import java.util.Optional;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Step;

/** Undoes and redoes the reviewer's steps, and shows where each was. */
public record Undoing(
        Scope scope, Selection selection, KeyQueue keyQueue, Notices notices, OpenStudy openStudy, ItemKeys answers) {
    /** Returns the step that an undo or a redo would reverse. */
    public Optional<Step> next(Step.Kind kind) {
        return openStudy
                .logProperty()
                .get()
                .reversedBy(kind, openStudy.reviewerProperty().get());
    }

    public void reverse(Step.Kind kind) {
        boolean undo = kind == Step.Kind.UNDO;
        keyQueue.take(() -> next(kind)
                .ifPresentOrElse(
                        step -> {
                            answers.forget();
                            openStudy.append(Draft.reversing(kind, step.author(), openStudy.now()));
                            step.place()
                                    .ifPresent(target -> selection.select(
                                            openStudy.logProperty().get().record(target.recordKey()),
                                            target,
                                            scope.membersProperty().get()));
                            keyQueue.take(() -> notices.remark(
                                    (undo ? "Undone: " : "Redone: ") + step.title() + ", in " + step.records()));
                        },
                        () -> notices.remark("There is nothing to " + (undo ? "undo." : "redo."))));
    }
}
