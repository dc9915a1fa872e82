package org.beatbench.app.review;

import java.util.Arrays;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.StringProperty;
import org.beatbench.app.review.answers.AnswerKey;
import org.beatbench.app.review.answers.ItemKeys;
import org.beatbench.app.review.answers.ListKeys;
import org.beatbench.app.review.answers.Reclassifying;
import org.beatbench.app.review.groups.Gallery;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.changes.Choice;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Review menu. */
final class ReviewCommands {
    private ReviewCommands() {}

    /** {@code remarks} are the actions that begin a tag and a note. */
    public static ActionGroup menu(
            OpenStudy openStudy,
            ItemKeys answers,
            ListKeys listed,
            List<Action> remarks,
            AuditQueue queue,
            Gallery gallery,
            Reclassifying again,
            ActionGroup result,
            Dialogs dialogs) {
        ActionGroup menu = new ActionGroup(
                "Review",
                new ActionGroup(
                        "Answer",
                        Arrays.stream(AnswerKey.values())
                                .map(key -> Actions.once(key.title(), key.key(), () -> answers.give(key.choice())))
                                .toList()),
                new ActionGroup(
                        "Answer with an exact type",
                        AnnotationType.beats()
                                .map(type -> Actions.once(
                                        type.symbol() + "  " + type.description(),
                                        type.symbol().matches("[NSVQ]") ? "Shift+" + type.symbol() : "",
                                        () -> answers.give(Choice.beat(type.symbol()))))
                                .toList()),
                Actions.once("Noisy as well", "Shortcut+X", answers::toggleNoise),
                Actions.once("Take back my answer", "Backspace", answers::takeBack));
        menu.getActions().addAll(remarks);
        menu.getActions()
                .addAll(
                        Actions.separator(),
                        Actions.of("Next in the queue or list", "J", () -> listed.step(1)),
                        Actions.of("Previous in the queue or list", "K", () -> listed.step(-1)),
                        Actions.of("Resume the queue", "Shortcut+R", queue::resume),
                        Actions.toggle("Move on after an answer", "", answers.movesOnProperty()),
                        Actions.toggle(
                                "Most useful first", "", queue.suggestions().rankingProperty()),
                        Actions.toggle("Most doubtful label first", "", queue.doubtfulFirstProperty()),
                        Actions.separator(),
                        Actions.toggle(
                                "Learn from my answers", "", queue.suggestions().onProperty()),
                        Actions.once("Accept the suggestion", "Y", answers::acceptSuggestion),
                        Actions.of("List beats with a suggestion", "U", listed::listSuggested),
                        Actions.of("Accept many suggestions…", "Shift+Y", listed::proposeSuggestions),
                        Actions.separator(),
                        Actions.of("Next group", "Period", () -> gallery.step(1)),
                        Actions.of("Previous group", "Comma", () -> gallery.step(-1)),
                        Actions.of("Split the group in half", "H", gallery::split),
                        Actions.of("List its outliers", "O", gallery::listOutliers),
                        Actions.of("Find beats like this one", "L", gallery::findLikeSelected),
                        Actions.once(Reclassifying.AGAIN + "…", "Shortcut+Shift+C", again::fromAnswers),
                        Actions.once(Reclassifying.BACK + "…", "", again::withoutHints),
                        Actions.separator(),
                        result,
                        Actions.of(
                                "Reviewer's name…",
                                "",
                                () -> dialogs.ask(
                                        "Reviewer",
                                        nameQuestion(openStudy),
                                        Readers.person(
                                                openStudy.reviewerProperty().get()),
                                        name -> !Readers.person(name.strip()).isBlank(),
                                        name -> openStudy
                                                .reviewerProperty()
                                                .set(Readers.name(
                                                        name.strip(),
                                                        Readers.isFinal(openStudy
                                                                .reviewerProperty()
                                                                .get()))))),
                        Actions.toggle(
                                "Settle conflicts, and read the consensus",
                                "",
                                settling(openStudy.reviewerProperty(), queue)));
        return menu;
    }

    /** Returns a switch between the reviewer's two names, which follows the name. */
    private static BooleanProperty settling(StringProperty reviewer, AuditQueue queue) {
        BooleanProperty on = new SimpleBooleanProperty();
        Follow.now(() -> on.set(Readers.isFinal(reviewer.get())), reviewer);
        on.addListener((changed, old, now) -> {
            reviewer.set(Readers.name(reviewer.get(), now));
            // Otherwise the next key would give a final answer to whatever was selected before.
            if (now) {
                queue.begin();
            }
        });
        return on;
    }

    private static String nameQuestion(OpenStudy openStudy) {
        String name = Readers.person(openStudy.reviewerProperty().get());
        return "Type the name under which your decisions are saved."
                + (openStudy.logProperty().get().reviewers().contains(name)
                        ? " Those that you have made so far keep the name " + name
                                + ", and will count as another reviewer's."
                        : "");
    }
}
