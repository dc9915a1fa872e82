package org.beatbench.app.window;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.audit.Answers;
import org.beatbench.app.audit.AuditPanel;
import org.beatbench.app.audit.ReasonsView;
import org.beatbench.app.board.BoardPanel;
import org.beatbench.app.board.RunView;
import org.beatbench.app.commands.Actions;
import org.beatbench.app.commands.BoardCommands;
import org.beatbench.app.commands.EditCommands;
import org.beatbench.app.commands.TuneCommands;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.explain.ExplanationsView;
import org.beatbench.app.groups.GalleryView;
import org.beatbench.app.history.HistoryView;
import org.beatbench.app.lists.PickMarks;
import org.beatbench.app.lists.PicksPanel;
import org.beatbench.app.live.BoardLabels;
import org.beatbench.app.live.InboxView;
import org.beatbench.app.live.LivePanel;
import org.beatbench.app.live.MonitorView;
import org.beatbench.app.notices.NoticeBar;
import org.beatbench.app.overview.OverviewView;
import org.beatbench.app.records.RecordList;
import org.beatbench.app.review.ReviewMarks;
import org.beatbench.app.review.ReviewPanel;
import org.beatbench.app.rhythm.RhythmView;
import org.beatbench.app.session.Veil;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.stages.StagesView;
import org.beatbench.app.strip.StripView;
import org.beatbench.app.timing.TimingView;
import org.beatbench.app.tuning.CurvesView;
import org.beatbench.app.tuning.OutcomesView;
import org.beatbench.app.tuning.TunePanel;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The views below the menus: records and listed beats at the left, the paper over its tabs, and the side tabs over the selected beat. */
final class Panes extends SplitPane {
    private final StripView strip;
    private final ReviewPanel review;
    private final Answers answers;
    private final OverviewView overview;
    private final Runnable completion;
    private final Deck lower = new Deck("lower-tab", this::focusPaper);
    private final Deck side = new Deck("side-tab", this::focusPaper);

    Panes(
            Models models,
            LayoutMemory layout,
            EditCommands edit,
            TuneCommands tune,
            BoardCommands board,
            Runnable download) {
        Workspace workspace = models.workspace();
        answers = models.answers();
        strip = new StripView(
                workspace,
                models.strip(),
                List.of(
                        new PickMarks(workspace),
                        new ReviewMarks(workspace, models.reviewing()),
                        models.editing(),
                        new BoardLabels(workspace, models.live())),
                models.editing());
        review = new ReviewPanel(
                workspace,
                models.beatReview(),
                new ReasonsView(workspace, models.shapes(), models.stages(), models.queue(), models.beatReview()),
                choice -> {
                    strip.requestFocus();
                    answers.give(choice);
                },
                answers.lookingBackProperty(),
                this::focusPaper);
        overview = new OverviewView(workspace, models.strip().viewport());
        fillLower(models, layout);
        BooleanProperty allFigures = new SimpleBooleanProperty();
        models.preferences().keep("audit.all-figures", allFigures);
        side.add("Audit", "F6", shown -> new AuditPanel(workspace, models.reviewing(), models.queue(), allFigures));
        side.add(
                "Tune",
                "F7",
                shown -> veiled(
                        workspace,
                        new TunePanel(
                                workspace, models.tuning(), models.noise(), tune.presets(), tune::chooseNoiseRecord)));
        addBoard(models, board);
        Stream.of(lower, side).forEach(deck -> deck.remember(models.preferences()));
        review.setMinHeight(USE_PREF_SIZE);

        StackPane below = new StackPane();
        SplitPane middle = new SplitPane(
                new VBox(new NoticeBar(workspace.notices(), strip::requestFocus), overview, Controls.growing(strip)),
                below);
        middle.setOrientation(Orientation.VERTICAL);
        VBox left = new VBox();
        VBox right = new VBox();
        Stream.of(left, middle, right).forEach(pane -> pane.setMinWidth(0));
        getItems().addAll(left, middle, right);
        layout.keepSide("records.width", this, left, 172);
        layout.keepSide("side.width", this, right, 318);
        layout.keepSide("lower.height", middle, below, 254);
        completion = () -> {
            PicksPanel picks = Controls.shownWhile(
                    workspace.picks().titleProperty().isNotEmpty(),
                    new PicksPanel(
                            workspace,
                            edit.forListed(),
                            models.queue().stateProperty().map(state -> state::sign)));
            left.getChildren().addAll(Controls.growing(new RecordList(workspace, download)), Controls.growing(picks));
            right.getChildren().addAll(new ScopeBar(workspace), Controls.growing(side), review);
            below.getChildren().add(lower);
        };
    }

    /** Puts in all but the paper. Styling it takes longer than all else at start-up, so the first trace does not wait for it. */
    void complete() {
        completion.run();
    }

    private void fillLower(Models models, LayoutMemory layout) {
        Workspace workspace = models.workspace();
        lower.add("Why", "Shortcut+1", shown -> {
            ExplanationsView view = new ExplanationsView(workspace, models.preferences());
            layout.keepShare("explanations.share", view, 0.52);
            return view;
        });
        models.stages()
                .shownProperty()
                .bind(lower.add(
                                "Stages",
                                "Shortcut+2",
                                shown -> veiled(
                                        workspace,
                                        new StagesView(
                                                workspace,
                                                models.stages(),
                                                models.strip().viewport())))
                        .selectedProperty());
        lower.add("Curves", "Shortcut+3", shown -> veiled(workspace, new CurvesView(models.tuning())));
        lower.add("Outcomes", "Shortcut+4", shown -> veiled(workspace, new OutcomesView(workspace, models.tuning())));
        models.gallery()
                .shownProperty()
                .bind(lower.add(
                                "Groups",
                                "Shortcut+5",
                                shown -> new GalleryView(workspace, models.reviewing(), models.gallery()))
                        .selectedProperty());
        Tab timing = lower.add("Timing", "Shortcut+6", shown -> new TimingView(workspace, shown));
        workspace
                .session()
                .currentProperty()
                .addListener((changed, old, now) -> now.filter(
                                open -> open.readableLeads().isEmpty())
                        .ifPresent(open -> lower.getSelectionModel().select(timing)));
        lower.add("Rhythm", "Shortcut+7", shown -> new RhythmView(workspace, models.reviewing(), shown));
        lower.add("History", "Shortcut+8", shown -> new HistoryView(workspace, models.reviewing(), shown));
    }

    /** The Board panel takes the review panel's room, and a run brings up its table. */
    private void addBoard(Models models, BoardCommands board) {
        Tab panel = side.add("Board", "F8", shown -> new BoardPanel(models.connection(), models.runs(), board));
        Tab table = lower.add("Run", "Shortcut+9", shown -> new RunView(models.workspace(), models.runs()));
        models.connection().shownProperty().bind(panel.selectedProperty());
        Tab live = addLive(models);
        Controls.shownWhile(panel.selectedProperty().or(live.selectedProperty()).not(), review);
        models.runs()
                .runProperty()
                .addListener((changed, old, now) -> lower.getSelectionModel().select(table));
        Stream.of(models.runs().runningProperty(), models.connection().busyProperty())
                .forEach(state -> state.addListener((changed, old, now) -> {
                    if (now && !live.isSelected()) {
                        side.getSelectionModel().select(panel);
                    }
                }));
    }

    /** A live run brings up its panel and the monitor, and choosing an alert the audit queue. */
    private Tab addLive(Models models) {
        Tab panel = side.add("Live", "F10", shown -> new LivePanel(models.live(), models.connection()));
        Tab monitor = lower.add(
                "Monitor",
                "Shortcut+0",
                shown ->
                        new MonitorView(models.live(), models.strip().viewport().pixelsPerMm(), shown));
        lower.add(
                "Inbox",
                "Shortcut+Shift+I",
                shown -> new InboxView(models.alerts(), () -> {
                    side.getSelectionModel().selectFirst();
                    strip.requestFocus();
                }));
        models.live().runningProperty().addListener((changed, old, now) -> {
            if (now) {
                side.getSelectionModel().select(panel);
                lower.getSelectionModel().select(monitor);
            }
        });
        return panel;
    }

    private static Node veiled(Workspace workspace, Node view) {
        return Controls.coveredWhile(workspace.veil().onProperty(), Veil.HIDDEN, view);
    }

    List<Action> remarkActions() {
        return List.of(
                Actions.of("Add a tag", "Shortcut+T", () -> answers.forRemark(() -> focus(review.tagField()))),
                Actions.of("Write a note", "Shortcut+N", () -> answers.forRemark(() -> focus(review.noteField()))));
    }

    /** The Board and Live panels hide the fields, and what is typed would then be taken for shortcuts. */
    private void focus(Node field) {
        if (!review.isVisible()) {
            side.getSelectionModel().selectFirst();
        }
        // A field has no keys until it has its skin.
        review.applyCss();
        field.requestFocus();
        if (field instanceof TextInputControl text) {
            text.end();
        }
    }

    /** Ends any typing. */
    private void focusPaper() {
        strip.requestFocus();
        answers.goOn();
    }

    StripView strip() {
        return strip;
    }

    ReviewPanel review() {
        return review;
    }

    ActionGroup tabsMenu() {
        return new ActionGroup(
                "Panels",
                Stream.concat(lower.actions().stream(), side.actions().stream()).toList());
    }

    /** The views that can be saved as pictures, by title. */
    Map<String, Supplier<Node>> pictures() {
        Map<String, Supplier<Node>> views = new LinkedHashMap<>();
        views.put("Paper", () -> strip);
        views.put("Overview", () -> overview);
        views.put("Lower panel", lower::shown);
        views.put("Side panel", side::shown);
        views.put("Whole window", () -> getScene().getRoot());
        return views;
    }
}
