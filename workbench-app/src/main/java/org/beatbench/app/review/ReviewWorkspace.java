package org.beatbench.app.review;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.explain.Explanations;
import org.beatbench.app.paper.explain.ExplanationsView;
import org.beatbench.app.paper.lists.ListedBeatsPanel;
import org.beatbench.app.paper.lists.ScopeBar;
import org.beatbench.app.paper.model.BeatEditor;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.review.answers.ItemKeys;
import org.beatbench.app.review.answers.ListKeys;
import org.beatbench.app.review.answers.ProposalCover;
import org.beatbench.app.review.answers.ProposalView;
import org.beatbench.app.review.answers.Reclassifying;
import org.beatbench.app.review.answers.SheetKeys;
import org.beatbench.app.review.answers.Undoing;
import org.beatbench.app.review.beat.ReasonsView;
import org.beatbench.app.review.beat.ReviewPanel;
import org.beatbench.app.review.editing.BeatEditing;
import org.beatbench.app.review.editing.SpanEditing;
import org.beatbench.app.review.groups.Gallery;
import org.beatbench.app.review.groups.GalleryView;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.review.history.HistoryView;
import org.beatbench.app.review.queue.AuditPanel;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.review.queue.BeatCards;
import org.beatbench.app.review.queue.FiguresView;
import org.beatbench.app.review.queue.FilterChoices;
import org.beatbench.app.review.queue.QueueFigures;
import org.beatbench.app.review.queue.Suggestions;
import org.beatbench.app.review.result.Drawing;
import org.beatbench.app.review.result.ResultCommands;
import org.beatbench.app.review.result.ResultView;
import org.beatbench.app.review.timing.TimingView;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.jspecify.annotations.Nullable;

/**
 * Puts the Review workspace together: the queue and the answers beside the paper, and under it Why, Groups, RR plots,
 * Result and History.
 */
public final class ReviewWorkspace implements Workspace {
    private final Shared shared;
    private final Runnable focusPaper;
    private final BeatReview beat;
    private final Shapes shapes;
    private final AuditQueue queue;
    private final FilterChoices filter;
    private final ContactSheet sheet;
    private final ListKeys listAnswers;
    private final Gallery gallery;
    private final ItemKeys answers;
    private final BeatEditing editing;
    private final EditCommands edit;
    private final ActionGroup menu;
    private final List<Action> onPaper;
    private final LazyTabs drawer;
    private final ProposalCover cover;
    private @Nullable ReviewPanel panel;

    public ReviewWorkspace(
            Shared shared, PaperModel paper, ActionGroup episodes, Dialogs dialogs, Runnable focusPaper) {
        this.shared = shared;
        this.focusPaper = focusPaper;
        OpenStudy openStudy = shared.openStudy();
        Selection selection = shared.selection();
        Background background = shared.background();
        Notices notices = shared.notices();
        Snapshots snapshots = shared.snapshots();
        beat = new BeatReview(selection, background.keyQueue(), notices, openStudy, snapshots);
        shapes = new Shapes(shared.analysis(), background);
        queue = new AuditQueue(
                selection, snapshots, background, notices, openStudy, new Suggestions(snapshots, shapes, background));
        queue.suggestions().shownProperty().bind(shared.isShown(name()));
        filter = new FilterChoices(queue.filterProperty(), snapshots.hiding(), shared.qualities());
        filter.keepIn(shared.preferences());
        sheet = new BeatCards(queue, shared.listedBeats(), snapshots, selection)
                .sheet(paper.sheetProperty(), shared.isShown(name()), openStudy, notices);
        listAnswers = new ListKeys(snapshots, shared.listedBeats(), background, notices, openStudy, queue, sheet);
        answers = new ItemKeys(selection, beat, queue, new SheetKeys(sheet, listAnswers, snapshots, openStudy));
        editing = new BeatEditing(shared.choices(), selection, background, notices, snapshots, beat);
        gallery = new Gallery(selection, shared.listedBeats(), snapshots.hiding(), background, notices, shapes);
        paper.overlays().add(editing);
        paper.calipers().spanProperty().addListener((changed, old, span) -> {
            if (span.isPresent() && shared.shown().get() == name()) {
                notices.remark("Shift+X marks this span as noise, and Shift+A as ambiguous.");
            }
        });
        cover = new ProposalCover(
                listAnswers, () -> new ProposalView(shared.scope(), background, notices, listAnswers));
        cover.visibleProperty().addListener((changed, old, now) -> focusPaper.run());

        ResultCommands result = new ResultCommands(
                snapshots,
                shared.exports(),
                new Drawing(snapshots, openStudy, background, notices, shared.blindMode(), queue),
                dialogs);
        drawer = fillDrawer(result);
        edit = new EditCommands(
                new Undoing(shared.scope(), selection, background.keyQueue(), notices, openStudy, answers),
                editing,
                listAnswers,
                new SpanEditing(
                        shared.analysis(),
                        selection,
                        shared.listedBeats(),
                        notices,
                        openStudy,
                        snapshots,
                        paper.calipers()),
                episodes,
                dialogs);
        // The letters that were meant for a tag or a note would otherwise be taken for answers.
        Runnable nowhere = () -> dialogs.ask(
                "No beat is selected",
                "A tag or a note belongs to a beat. Press Esc, select a beat with J or a click, and begin again.",
                "",
                text -> false,
                text -> {});
        shared.shown().addListener((changed, old, now) -> answers.forget());
        List<Action> remarks = List.of(
                Actions.of(
                        "Add a tag",
                        "Shortcut+T",
                        () -> answers.forRemark(() -> focus(ReviewPanel::tagField), nowhere)),
                Actions.of(
                        "Write a note",
                        "Shortcut+N",
                        () -> answers.forRemark(() -> focus(ReviewPanel::noteField), nowhere)));
        menu = ReviewCommands.menu(
                openStudy,
                answers,
                listAnswers,
                remarks,
                queue,
                gallery,
                new Reclassifying(snapshots, openStudy, background, notices, listAnswers),
                result.menu(),
                dialogs);
        onPaper = Stream.concat(
                        menu.getActions().stream().takeWhile(action -> !action.equals(Actions.separator())),
                        Stream.of(
                                Actions.of("Find beats like this one", "L", gallery::findLikeSelected),
                                new ActionGroup("Edit", edit.corrections())))
                .toList();
        shared.preferences().keep("queue.learns", queue.suggestions().onProperty());
        shared.preferences().keep("queue.doubtful-first", queue.doubtfulFirstProperty());
        shared.preferences().keep("queue.moves-on", answers.movesOnProperty());
        shared.preferences().keep("queue.most-useful-first", queue.suggestions().rankingProperty());
    }

    private LazyTabs fillDrawer(ResultCommands result) {
        LazyTabs tabs = shared.tabs(name());

        tabs.add(
                "Why",
                shown -> new ExplanationsView(
                        shared.choices(),
                        shared.preferences(),
                        "review.why",
                        false,
                        first -> new Explanations(
                                shared.choices(),
                                shared.analysis(),
                                shared.selection(),
                                shared.snapshots(),
                                shared.background(),
                                shown,
                                first)));
        gallery.shownProperty()
                .bind(tabs.add("Groups", shown -> new GalleryView(shared.snapshots(), gallery, shared.background())));
        tabs.add(
                "RR plots",
                shown -> new TimingView(
                        shared.selection(), shared.listedBeats(), shared.snapshots(), shared.paperBeats(), shown));
        tabs.add(
                "Result",
                shown -> shared.blindMode()
                        .covering(shared.scope()
                                .covering(new ResultView(
                                        shared.scope(), shared.listedBeats(), shared.openStudy(), result, shown))));
        tabs.add(
                "History",
                shown -> new HistoryView(
                        shared.session(),
                        shared.snapshots(),
                        shared.selection(),
                        shared.background(),
                        shared.openStudy(),
                        shown));
        shared.session().currentProperty().addListener((changed, old, now) -> {
            if (now.isPresent() && now.get().readableLeads().isEmpty()) {
                tabs.show("RR plots");
            }
        });
        return tabs;
    }

    @Override
    public WorkspaceName name() {
        return WorkspaceName.REVIEW;
    }

    @Override
    public LazyTabs drawer() {
        return drawer;
    }

    @Override
    public ActionGroup menu() {
        return menu;
    }

    @Override
    public List<Action> elsewhere() {
        return edit.corrections();
    }

    @Override
    public List<Action> onPaper() {
        return onPaper;
    }

    /**
     * Builds the side panel. While beats are listed, the list replaces the queue, since answers then step through it.
     */
    @Override
    public Node buildSide(Node notices) {
        panel = new ReviewPanel(
                beat,
                new ReasonsView(shared.background(), shapes, queue, beat),
                choice -> {
                    focusPaper.run();
                    answers.give(choice);
                },
                answers.lookingBackProperty(),
                this::goOn);
        BooleanProperty allFigures = new SimpleBooleanProperty();
        shared.preferences().keep("audit.all-figures", allFigures);
        return new VBox(
                new ScopeBar(shared.scope()),
                Controls.growing(Controls.shownWhile(
                        shared.listedBeats().titleProperty().isEmpty(),
                        new AuditPanel(shared.scope(), shared.selection(), shared.snapshots(), filter, queue))),
                Controls.growing(new ListedBeatsPanel(
                        shared.scope(),
                        shared.selection(),
                        shared.listedBeats(),
                        shared.snapshots(),
                        Controls.dropDown("Answer all", FXCollections.observableArrayList(edit.forListed())),
                        queue::sign,
                        queue.suggestions().changes())),
                notices,
                shared.scope()
                        .covering(new VBox(new FiguresView(
                                QueueFigures.following(shared.snapshots(), shared.background()), allFigures))),
                panel);
    }

    private void focus(Function<ReviewPanel, Node> which) {
        // A field cannot take keys until it has its skin, which applying the CSS creates.
        requireNonNull(panel).applyCss();
        Node field = which.apply(panel);
        field.requestFocus();
        if (field instanceof TextInputControl text) {
            text.end();
        }
    }

    /** Ends any typing, and returns to where the queue was. */
    public void goOn() {
        focusPaper.run();
        answers.goOn();
    }

    /** Saves what has been typed, before the window closes. */
    public void saveTyping() {
        if (panel != null) {
            panel.saveTyping();
        }
    }

    public ActionGroup editMenu() {
        return edit.menu();
    }

    public ContactSheet sheet() {
        return sheet;
    }

    public ProposalCover cover() {
        return cover;
    }

    public BeatEditor editor() {
        return editing;
    }

    public AuditQueue queue() {
        return queue;
    }

    public ItemKeys answers() {
        return answers;
    }

    public Gallery gallery() {
        return gallery;
    }

    public ListKeys listAnswers() {
        return listAnswers;
    }

    public BeatReview beat() {
        return beat;
    }
}
