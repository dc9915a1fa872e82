package org.beatbench.app.commands;

import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import java.util.Arrays;
import java.util.function.Consumer;
import org.beatbench.app.controls.Dialogs;
import java.util.Optional;
import org.beatbench.app.review.ReviewPanel;
import org.beatbench.app.review.Reviewing;
import org.beatbench.signal.review.Step;
import java.util.stream.Stream;
import org.beatbench.signal.review.Verdict;
/** The Edit and Review menus. */
public final class ReviewCommands {
    private ReviewCommands() {}

    public static String keyOf(Verdict verdict) {
        return switch (verdict) {
            case REFERENCE -> "R";
            case DETECTOR -> "D";
            case AMBIGUOUS -> "A";
            case ARTEFACT -> "X";
        };
    }

    public static ActionGroup edit(Reviewing reviewing) {
        return new ActionGroup("Edit", reverse(reviewing, Step.Kind.UNDO, "Undo", "Shortcut+Z"), reverse(reviewing, Step.Kind.REDO, "Redo", "Shortcut+Shift+Z"));
    }

    private static Action reverse(Reviewing reviewing, Step.Kind kind, String verb, String keys) {
        Action action = Actions.of(verb, keys, () -> reviewing.reverse(kind));
        Runnable update = () -> {
            Optional<Step> step = reviewing.reviewsProperty().get().reversedBy(kind, reviewing.reviewerProperty().get());
            // A step that is still on its way to the disk can be reversed too.
            action.setDisabled(step.isEmpty() && reviewing.unsavedProperty().get() == 0);
            action.setText(verb + step.map(found -> ": " + found.title()).orElse(""));
        };
        Stream.of(reviewing.reviewsProperty(), reviewing.reviewerProperty(), reviewing.unsavedProperty()).forEach(value -> value.addListener((changed, old, now) -> update.run()));
        update.run();
        return action;
    }

    public static ActionGroup review(Reviewing reviewing, Consumer<Verdict> give, ReviewPanel panel, Dialogs dialogs) {
        ActionGroup menu = new ActionGroup("Review", Arrays.stream(Verdict.values()).map(verdict -> Actions.of(verdict.title(), keyOf(verdict), () -> give.accept(verdict))).toList());
        menu.getActions().addAll(
                Actions.of("Add a tag", "Shortcut+T", panel::focusTags),
                Actions.of("Write a note", "Shortcut+N", panel::focusNote),
                Actions.separator(),
                Actions.of("Reviewer's name…", "", () -> dialogs.ask("Reviewer", "The name under which your decisions are saved", reviewing.reviewerProperty().get(),
                        name -> !name.isBlank(), name -> reviewing.reviewerProperty().set(name.strip()))));
        return menu;
    }
}
