package org.beatbench.app.review;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beatbench.app.paper.episodes.EpisodeCommands;
import org.beatbench.app.review.answers.AnswerKey;
import org.beatbench.app.review.answers.ListKeys;
import org.beatbench.app.review.answers.Undoing;
import org.beatbench.app.review.editing.BeatEditing;
import org.beatbench.app.review.editing.SpanEditing;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.Choice;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Edit menu: undo, and the corrections of one beat, of the listed beats, of spans and of episodes. */
final class EditCommands {

    private final ActionGroup listedMenu;
    private final ActionGroup menu;

    public EditCommands(
            Undoing undoing,
            BeatEditing beat,
            ListKeys listed,
            SpanEditing spans,
            ActionGroup episodes,
            Dialogs dialogs) {
        listedMenu = new ActionGroup(
                "Answer all listed beats",
                Arrays.stream(AnswerKey.values())
                        .map(key -> Actions.of(
                                "All: " + key.title() + "…",
                                key == AnswerKey.FLUTTER ? "" : "Shortcut+Shift+" + key.key(),
                                () -> listed.propose(key)))
                        .toList());
        listedMenu
                .getActions()
                .add(Actions.of(
                        "All: Unclassifiable…",
                        "Shortcut+Shift+Q",
                        () -> listed.propose("Unclassifiable", Choice.beat("Q"))));
        listedMenu
                .getActions()
                .add(Actions.of(
                        "Tag all…",
                        "",
                        () -> dialogs.ask("Tag the listed beats", "The tag", "", tag -> !tag.isBlank(), listed::tag)));
        menu = new ActionGroup(
                "Edit",
                reverse(undoing, Step.Kind.UNDO, "Undo", "Shortcut+Z"),
                reverse(undoing, Step.Kind.REDO, "Redo", "Shortcut+Shift+Z"),
                Actions.separator(),
                Actions.once("Add a beat after it", "Insert", beat::addAfterSelected),
                Actions.of("Move it to the peak", "M", beat::snapSelected),
                Actions.of("Move it a sample earlier", "Shortcut+Left", () -> beat.nudge(-1)),
                Actions.of("Move it a sample later", "Shortcut+Right", () -> beat.nudge(1)),
                Actions.separator(),
                listedMenu,
                Actions.separator(),
                new ActionGroup(
                        "Mark the span as a rhythm",
                        EpisodeCommands.rhythms(name -> spans.mark(Target.Kind.RHYTHM, name))),
                Actions.of("Mark the span as noise", "Shift+X", () -> spans.mark(Target.Kind.NOISE, "")),
                Actions.of("Mark the span as ambiguous", "Shift+A", () -> spans.mark(Target.Kind.AMBIGUOUS, "")),
                Actions.of("Remove the span", "", spans::remove),
                episodes);
    }

    public ActionGroup menu() {
        return menu;
    }

    /** Returns the menu's entries except undo and redo, which work in every workspace. */
    public List<Action> corrections() {
        return menu.getActions().subList(2, menu.getActions().size());
    }

    public List<Action> forListed() {
        return listedMenu.getActions();
    }

    private static Action reverse(Undoing undoing, Step.Kind kind, String verb, String keys) {
        Action action = Actions.of(verb, keys, () -> undoing.reverse(kind));
        Follow.now(
                () -> {
                    Optional<Step> step = undoing.next(kind);

                    action.setText(verb
                            + step.map(found -> ": " + found.title().replace("_", "__"))
                                    .orElse(""));
                },
                undoing.openStudy().logProperty(),
                undoing.openStudy().reviewerProperty());
        return action;
    }
}
