package org.beatbench.app.window;

import javafx.scene.Node;
import org.controlsfx.control.action.ActionGroup;
import org.controlsfx.control.action.ActionUtils;
import org.beatbench.app.commands.Actions;
import java.util.ArrayList;
import java.util.Arrays;
import org.beatbench.app.background.Background;
import org.beatbench.app.review.BeatReview;
import javafx.beans.property.BooleanProperty;
import javafx.scene.layout.BorderPane;
import org.beatbench.app.controls.Controls;
import org.beatbench.signal.detect.Detector;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.commands.DetectorCommands;
import org.beatbench.app.controls.Dialogs;
import org.beatbench.app.strip.DisplayFilter;
import java.util.concurrent.Executor;
import org.beatbench.app.explain.ExplanationsView;
import org.beatbench.app.commands.FileCommands;
import org.beatbench.app.commands.GoCommands;
import javafx.scene.layout.HBox;
import org.beatbench.app.commands.HelpCommands;
import java.util.List;
import java.util.Locale;
import org.beatbench.app.navigation.Navigation;
import org.beatbench.app.notices.Notice;
import org.beatbench.app.notices.NoticeBar;
import org.beatbench.app.notices.Notices;
import org.beatbench.app.records.Opening;
import java.util.Optional;
import javafx.geometry.Orientation;
import org.beatbench.app.overview.OverviewView;
import java.nio.file.Path;
import javafx.application.Platform;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.app.preferences.Preferences;
import org.beatbench.app.records.RecordList;
import org.beatbench.app.commands.ReviewCommands;
import org.beatbench.app.review.ReviewMarks;
import org.beatbench.app.review.ReviewPanel;
import org.beatbench.app.review.Reviewing;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.scene.control.Separator;
import org.beatbench.app.commands.Shortcuts;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.SplitPane;
import javafx.stage.Stage;
import java.util.stream.Stream;
import org.beatbench.app.strip.StripModel;
import org.beatbench.app.strip.StripView;
import javafx.scene.control.ToolBar;
import javafx.scene.layout.VBox;
import org.beatbench.app.commands.ViewCommands;
import org.beatbench.app.strip.Viewport;
import javafx.stage.WindowEvent;
import org.beatbench.app.session.Workspace;
/** Builds the view models and their views, and puts them on a stage. */
public final class MainWindow {
    private static final double MM_AN_INCH = 25.4;
    private static final double USUAL_DPI = 96;

    private final Stage stage;
    private final Workspace workspace;
    private final Preferences preferences;
    private final Reviewing reviewing;
    private final StripModel strip;
    private final Opening opening;
    private final Dialogs dialogs;
    private final BeatReview beatReview;
    private final StripView stripView;
    private final ReviewPanel reviewPanel;
    private final BooleanProperty dark = new SimpleBooleanProperty();

    public MainWindow(Stage stage, Launch launch, Executor workers) {
        this.stage = stage;
        Notices notices = new Notices();
        Background background = new Background(workers, Platform::runLater, notices::fail);
        workspace = Workspace.of(new Plugins(failure -> notices.set(failure, List.of(Notice.warning(failure)))), background, notices);
        preferences = new Preferences(launch.home().settings(), background);
        notices.set("preferences", preferences.problem().map(Notice::warning).stream().toList());
        reviewing = new Reviewing(workspace, launch.study().or(() -> preferences.get("study").map(Path::of)).orElse(launch.home().study()).toAbsolutePath());
        strip = new StripModel(workspace, new Viewport(pixelsPerMm()));
        opening = new Opening(workspace, preferences, launch.home());
        dialogs = new Dialogs(stage);
        beatReview = new BeatReview(workspace, reviewing);
        stripView = new StripView(workspace, strip, List.of(new ReviewMarks(workspace, reviewing)));
        reviewPanel = new ReviewPanel(workspace, beatReview, ReviewCommands::keyOf, stripView::requestFocus);
        rememberChoices();
        opening.start(launch.records());
        reviewing.sync();
    }

    /** True to scale where the screen reports a believable size. */
    private static double pixelsPerMm() {
        double dpi = Screen.getPrimary().getDpi();
        return (dpi >= 72 && dpi <= 150 ? dpi : USUAL_DPI) / MM_AN_INCH;
    }

    public Workspace workspace() { return workspace; }

    public Reviewing reviewing() { return reviewing; }

    public StripModel strip() { return strip; }

    private void rememberChoices() {
        DetectorChoices choices = workspace.choices();
        preferences.keep("dark", dark);
        preferences.keepChoice("detector", choices.detectorProperty(), choices.detectors(), Detector::id);
        preferences.keep("reviewer", reviewing.reviewerProperty(), name -> name, name -> Optional.of(name).filter(text -> !text.isBlank()));
        Arrays.stream(DisplayFilter.values()).forEach(filter -> preferences.keep("filter." + filter.name().toLowerCase(Locale.ROOT), strip.filterProperty(filter)));
        reviewing.reviewsProperty().addListener((changed, old, now) -> preferences.put("study", reviewing.studyProperty().get().file().toString()));
        reviewing.studyProperty().addListener((changed, old, now) -> preferences.put("study", now.file().toString()));
    }

    public void show() {
        LayoutMemory layout = new LayoutMemory(preferences);
        ViewCommands view = new ViewCommands(workspace, strip);
        GoCommands go = new GoCommands(workspace, strip.viewport(), new Navigation(workspace, strip.viewport(), reviewing), dialogs);
        DetectorCommands detector = new DetectorCommands(workspace, opening, stage);
        List<ActionGroup> menus = new ArrayList<>(List.of(new FileCommands(workspace, opening, reviewing, dialogs, List.of()).menu(), ReviewCommands.edit(reviewing),
                view.menu(Actions.toggle("Dark theme", "Shortcut+D", dark)), go.menu(), detector.menu(),
                ReviewCommands.review(reviewing, beatReview::toggle, reviewPanel, dialogs)));
        menus.add(HelpCommands.menu(List.copyOf(menus), dialogs));
        ToolBar tools = new ToolBar(Stream.of(detector.tools(), List.of(new Separator()), view.tools(), List.of(new Separator()), go.tools()).flatMap(List::stream).toArray(Node[]::new));
        HBox top = Controls.named("top", new HBox(Controls.whole(ActionUtils.createMenuBar(menus)), Controls.growing(tools)));
        Scene scene = new Scene(new BorderPane(panes(layout), top, null, new StatusBar(workspace, strip.viewport(), reviewing), null));
        Theme.follow(scene, dark);
        Shortcuts.install(scene, menus);
        opening.acceptDrops(scene);
        stage.setScene(scene);
        stage.titleProperty().bind(workspace.session().currentProperty().map(open -> open.map(shown -> shown.record().title() + " – ").orElse("") + "Beatbench"));
        stage.focusedProperty().addListener((changed, old, focused) -> reviewing.sync());
        stage.setOnCloseRequest(this::closeOnceSaved);
        layout.keep(stage);
        stage.show();
        stripView.requestFocus();
    }

    private Node panes(LayoutMemory layout) {
        ExplanationsView explanations = new ExplanationsView(workspace);
        VBox paper = new VBox(new NoticeBar(workspace.notices()), new OverviewView(workspace, strip.viewport()), Controls.growing(stripView));
        RecordList records = new RecordList(workspace);
        SplitPane upper = new SplitPane(records, paper);
        SplitPane lower = new SplitPane(explanations, reviewPanel);
        SplitPane all = new SplitPane(upper, lower);
        all.setOrientation(Orientation.VERTICAL);
        layout.keepSide("records.width", upper, records, 170);
        layout.keepSide("review.width", lower, reviewPanel, 320);
        layout.keepSide("explanations.height", all, lower, 236);
        layout.keepShare("explanations.share", explanations, 0.46);
        return all;
    }

    private void closeOnceSaved(WindowEvent request) {
        request.consume();
        reviewPanel.saveTyping();
        reviewing.sync();
        workspace.background().inOrder(() -> true, drained -> {
            if (reviewing.unsavedProperty().get() == 0) {
                stage.close();
            } else {
                dialogs.confirm("Decisions are not saved", "Some decisions could not be written to the study. Cancel to retry, or to choose another study in the File menu.",
                        "Quit and lose them", stage::close);
            }
        });
    }
}
