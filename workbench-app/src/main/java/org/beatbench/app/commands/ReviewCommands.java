package org.beatbench.app.commands;

import java.util.Arrays;
import java.util.function.Consumer;
import org.beatbench.app.audit.AuditQueue;
import org.beatbench.app.controls.Dialogs;
import org.beatbench.app.groups.Gallery;
import org.beatbench.app.review.ReviewPanel;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.review.Verdict;
import org.controlsfx.control.action.ActionGroup;

/** The Review menu. */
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

    public static ActionGroup menu(
            Workspace workspace,
            Reviewing reviewing,
            Consumer<Verdict> give,
            ReviewPanel panel,
            AuditQueue queue,
            Gallery gallery,
            Dialogs dialogs) {
        ActionGroup menu = new ActionGroup(
                "Review",
                Arrays.stream(Verdict.values())
                        .map(verdict -> Actions.of(verdict.title(), keyOf(verdict), () -> give.accept(verdict)))
                        .toList());
        menu.getActions()
                .addAll(
                        Actions.of("Add a tag", "Shortcut+T", panel::focusTags),
                        Actions.of("Write a note", "Shortcut+N", panel::focusNote),
                        Actions.separator(),
                        Actions.of("Next in the queue", "J", () -> queue.step(1)),
                        Actions.of("Previous in the queue", "K", () -> queue.step(-1)),
                        Actions.of("Resume the queue", "Shortcut+R", queue::resume),
                        Actions.toggle("Move on after an answer", "", queue.movesOnProperty()),
                        Actions.toggle(
                                "Work on all listed records",
                                "Shortcut+L",
                                workspace.scope().wholeListProperty()),
                        Actions.toggle(
                                "Blind mode", "Shortcut+B", workspace.veil().onProperty()),
                        Actions.separator(),
                        Actions.toggle(
                                "Learn from my answers", "", queue.suggestions().onProperty()),
                        Actions.of("Accept the suggestion", "Y", () -> {
                            if (!queue.isLeaving()
                                    && queue.suggestions()
                                            .accept(
                                                    queue.lessons(),
                                                    workspace.selection().sample().stream()
                                                            .toArray())) {
                                queue.moveOn();
                            }
                        }),
                        Actions.of(
                                "List beats with a suggestion",
                                "U",
                                () -> queue.suggestions().list(queue.lessons())),
                        Actions.of(
                                "Accept for all listed beats",
                                "Shift+Y",
                                () -> queue.suggestions()
                                        .accept(
                                                queue.lessons(),
                                                workspace.picks().inOpenRecord().getValue())),
                        Actions.separator(),
                        Actions.of("Next group", "Period", () -> gallery.step(1)),
                        Actions.of("Previous group", "Comma", () -> gallery.step(-1)),
                        Actions.of("Split the group", "S", gallery::split),
                        Actions.of("List its outliers", "O", gallery::listOutliers),
                        Actions.of("Find beats like this one", "L", gallery::findLikeSelected),
                        Actions.of("Close the list of beats", "Esc", workspace.picks()::clear),
                        Actions.separator(),
                        Actions.of(
                                "Reviewer's name…",
                                "",
                                () -> dialogs.ask(
                                        "Reviewer",
                                        "The name under which your decisions are saved",
                                        reviewing.reviewerProperty().get(),
                                        name -> !name.isBlank(),
                                        name -> reviewing.reviewerProperty().set(name.strip()))));
        return menu;
    }
}
