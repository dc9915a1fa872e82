package org.beatbench.app.commands;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beatbench.app.controls.Dialogs;
import org.beatbench.app.editing.BeatEditing;
import org.beatbench.app.editing.ListEditing;
import org.beatbench.app.editing.SpanEditing;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.review.Step;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Edit menu: undo, and the corrections of one beat, of the listed beats and of spans. */
public final class EditCommands {
    private static final List<String> RHYTHMS = List.of(
            "(N", "(AFIB", "(AFL", "(SVTA", "(AB", "(NOD", "(SBR", "(BII", "(B", "(T", "(IVR", "(VT", "(VFL", "(P",
            "(PREX");

    private final ActionGroup judgeListed;
    private final ActionGroup relabelListed;
    private final ActionGroup menu;

    /** {@code moveOn} runs after an answer on one beat. */
    public EditCommands(
            Reviewing reviewing,
            BeatEditing beat,
            ListEditing listed,
            SpanEditing spans,
            Runnable moveOn,
            Dialogs dialogs) {
        Consumer<Boolean> answered = given -> {
            if (given) {
                moveOn.run();
            }
        };
        ActionGroup relabel = new ActionGroup(
                "Relabel the beat",
                Arrays.stream(BeatClass.values())
                        .map(kind -> Actions.of(
                                title(kind), "Shift+" + kind, () -> answered.accept(beat.relabel(kind.type(), true))))
                        .toList());
        relabel.getActions()
                .addAll(
                        Actions.separator(),
                        new ActionGroup(
                                "Exact type",
                                AnnotationType.beats()
                                        .map(type -> Actions.of(
                                                type.symbol() + "  " + type.description(),
                                                "",
                                                () -> beat.relabel(type, false)))
                                        .toList()));
        judgeListed = new ActionGroup(
                "Judge all",
                Arrays.stream(Verdict.values())
                        .map(verdict -> Actions.of(
                                "All: " + verdict.title(),
                                "Shortcut+Shift+" + ReviewCommands.keyOf(verdict),
                                () -> listed.judge(verdict)))
                        .toList());
        judgeListed
                .getActions()
                .add(Actions.of(
                        "Tag all…",
                        "",
                        () -> dialogs.ask("Tag the listed beats", "The tag", "", tag -> !tag.isBlank(), listed::tag)));
        relabelListed = new ActionGroup(
                "Relabel all",
                Arrays.stream(BeatClass.values())
                        .map(kind ->
                                Actions.of("All: " + title(kind), "Shortcut+Shift+" + kind, () -> listed.relabel(kind)))
                        .toList());
        relabelListed.getActions().add(Actions.of("All: no beat", "Shortcut+Shift+Delete", listed::delete));
        menu = new ActionGroup(
                "Edit",
                reverse(reviewing, Step.Kind.UNDO, "Undo", "Shortcut+Z"),
                reverse(reviewing, Step.Kind.REDO, "Redo", "Shortcut+Shift+Z"),
                Actions.separator(),
                relabel,
                Actions.of("Add a beat after it", "Insert", beat::addAfterSelected),
                Actions.of("Delete the beat", "Delete", () -> answered.accept(beat.delete())),
                Actions.of("Move it to the peak", "M", beat::snapSelected),
                Actions.of("Move it a sample earlier", "Shortcut+Left", () -> beat.nudge(-1)),
                Actions.of("Move it a sample later", "Shortcut+Right", () -> beat.nudge(1)),
                Actions.of("Remove my decision", "Backspace", beat::restore),
                Actions.separator(),
                new ActionGroup("Listed beats", judgeListed, relabelListed),
                Actions.separator(),
                new ActionGroup(
                        "Mark the span as a rhythm",
                        RHYTHMS.stream()
                                .map(name -> Actions.of(
                                        new Rhythm(0, 0, name).title(), "", () -> spans.mark(Target.Kind.RHYTHM, name)))
                                .toList()),
                Actions.of("Mark the span as noise", "Shift+X", () -> spans.mark(Target.Kind.NOISE, "")),
                Actions.of("Mark the span as ambiguous", "Shift+A", () -> spans.mark(Target.Kind.AMBIGUOUS, "")),
                Actions.of("Remove the span", "", spans::remove));
    }

    public ActionGroup menu() {
        return menu;
    }

    public List<ActionGroup> forListed() {
        return List.of(judgeListed, relabelListed);
    }

    private static String title(BeatClass kind) {
        return kind.title() + " (" + kind + ")";
    }

    private static Action reverse(Reviewing reviewing, Step.Kind kind, String verb, String keys) {
        Action action = Actions.of(verb, keys, () -> reviewing.reverse(kind));
        Follow.now(
                () -> {
                    Optional<Step> step = reviewing
                            .reviewsProperty()
                            .get()
                            .reversedBy(kind, reviewing.reviewerProperty().get());
                    // A step that is still on its way to the disk can be reversed too.
                    action.setDisabled(
                            step.isEmpty() && reviewing.unsavedProperty().get() == 0);
                    action.setText(verb
                            + step.map(found -> ": " + found.title().replace("_", "__"))
                                    .orElse(""));
                },
                reviewing.reviewsProperty(),
                reviewing.reviewerProperty(),
                reviewing.unsavedProperty());
        return action;
    }
}
