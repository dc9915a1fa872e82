package org.beatbench.app.window;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Separator;
import javafx.scene.control.ToolBar;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.beatbench.app.background.Background;
import org.beatbench.app.background.Job;
import org.beatbench.app.commands.Actions;
import org.beatbench.app.commands.BoardCommands;
import org.beatbench.app.commands.DetectorCommands;
import org.beatbench.app.commands.EditCommands;
import org.beatbench.app.commands.ExchangeCommands;
import org.beatbench.app.commands.FileCommands;
import org.beatbench.app.commands.GoCommands;
import org.beatbench.app.commands.HelpCommands;
import org.beatbench.app.commands.LiveCommands;
import org.beatbench.app.commands.ReviewCommands;
import org.beatbench.app.commands.Shortcuts;
import org.beatbench.app.commands.TuneCommands;
import org.beatbench.app.commands.ViewCommands;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.controls.Dialogs;
import org.beatbench.app.editing.SpanEditing;
import org.beatbench.app.models.AddModelDialog;
import org.beatbench.app.models.ModelComparison;
import org.beatbench.app.models.ModelsView;
import org.beatbench.app.navigation.Navigation;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.app.records.DownloadDialog;
import org.beatbench.app.records.ImportDialog;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.Viewport;
import org.controlsfx.control.action.ActionGroup;
import org.controlsfx.control.action.ActionUtils;

/** Puts the menus, the toolbar, the panes and the status bar on a stage. */
public final class MainWindow {
    private static final double MM_AN_INCH = 25.4;
    private static final double USUAL_DPI = 96;
    private static final Duration OWNER_SHOWS = Duration.ofMillis(700);

    private static final Duration UPLOAD = Duration.ofMillis(40);

    private final Stage stage;
    private final Models models;
    private final Dialogs dialogs;
    private final DownloadDialog download;
    private final ImportDialog importing;
    private final AddModelDialog adding;
    private final BooleanProperty dark = new SimpleBooleanProperty();

    public MainWindow(Stage stage, Launch launch, Executor workers) {
        this.stage = stage;
        models = Models.of(launch, workers, Platform::runLater, pixelsPerMm());
        dialogs = new Dialogs(stage);
        download = new DownloadDialog(models.workspace(), models.preferences(), launch.home(), dialogs);
        importing = new ImportDialog(models.workspace(), launch.home(), dialogs);
        adding = new AddModelDialog(models.adding(), dialogs);
        models.preferences().keep("dark", dark);
        Theme.choose(dark.get());
    }

    /** True to scale where the screen reports a believable size. */
    private static double pixelsPerMm() {
        double dpi = Screen.getPrimary().getDpi();
        return (dpi >= 72 && dpi <= 150 ? dpi : USUAL_DPI) / MM_AN_INCH;
    }

    public Models models() {
        return models;
    }

    public void show() {
        Workspace workspace = models.workspace();
        Reviewing reviewing = models.reviewing();
        Viewport viewport = models.strip().viewport();
        LayoutMemory layout = new LayoutMemory(models.preferences());
        ViewCommands view = new ViewCommands(workspace, models.strip());
        GoCommands go = new GoCommands(workspace, viewport, new Navigation(workspace, viewport, reviewing), dialogs);
        TuneCommands tune = new TuneCommands(workspace, models.tuning(), models.noise(), models.presets(), dialogs);
        DetectorCommands detector = new DetectorCommands(
                workspace,
                models.opening(),
                stage,
                Stream.concat(
                                tune.actions().stream(),
                                Stream.of(
                                        Actions.separator(),
                                        Actions.of("Models…", "Shortcut+M", this::showModels),
                                        Actions.of("Add a model…", "", adding::choose)))
                        .toList());
        EditCommands edit = new EditCommands(
                reviewing,
                models.answers(),
                models.editing(),
                models.listAnswers(),
                new SpanEditing(workspace, reviewing, models.strip().calipers()),
                dialogs);
        models.strip()
                .calipers()
                .spanProperty()
                .addListener((changed, old, span) -> span.ifPresent(
                        shown -> workspace.remark("Shift+X marks this span as noise, and Shift+A as ambiguous.")));
        BoardCommands board = BoardCommands.of(workspace, models.connection(), models.runs(), models.strip(), dialogs);
        Panes panes = new Panes(models, layout, edit, tune, board, download::show);
        List<ActionGroup> menus = new ArrayList<>(List.of(
                new FileCommands(
                                workspace,
                                models.opening(),
                                download::show,
                                reviewing,
                                dialogs,
                                ExchangeCommands.actions(workspace, models.exchange(), dialogs, panes.pictures()))
                        .menu(),
                edit.menu(),
                view.menu(panes.tabsMenu(), Actions.toggle("Dark theme", "Shortcut+D", dark)),
                go.menu(),
                detector.menu(),
                ReviewCommands.menu(
                        workspace,
                        reviewing,
                        models.answers(),
                        models.listAnswers(),
                        panes.remarkActions(),
                        models.queue(),
                        models.gallery(),
                        dialogs),
                board.menu(LiveCommands.actions(models.live()))));
        menus.add(HelpCommands.menu(List.copyOf(menus), dialogs));

        HBox top = Controls.named("top", new HBox());
        Cover cover = new Cover(panes, workspace, models.listAnswers());
        Scene scene = layout.sceneFor(
                stage, new BorderPane(cover, top, null, new StatusBar(workspace, viewport, reviewing), null));
        Theme.follow(scene, dark);
        Runnable complete = () -> {
            if (top.getChildren().isEmpty()) {
                top.getChildren()
                        .addAll(
                                Controls.whole(ActionUtils.createMenuBar(menus)),
                                Controls.growing(toolBar(detector, view, go)));
                panes.complete();
            }
        };
        // A key that comes before the panels do may be meant for one of them.
        Shortcuts.install(
                scene,
                menus,
                workspace,
                key -> {
                    complete.run();
                    return cover.takes(key);
                },
                panes.strip()::requestFocus);
        models.opening().acceptDrops(scene);
        stage.titleProperty()
                .bind(workspace
                        .session()
                        .currentProperty()
                        .map(open -> open.map(shown -> shown.record().title() + " – ")
                                        .orElse("") + "Beatbench"));
        stage.focusedProperty().addListener((changed, old, focused) -> {
            reviewing.sync();
            models.presets().refresh();
        });
        stage.setOnCloseRequest(request -> {
            request.consume();
            panes.review().saveTyping();
            closeOnceSaved();
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> {
            models.connection().shownProperty().unbind();
            models.connection().shownProperty().set(false);
            models.live().stop();
            models.alerts().disconnect();
            models.connection().disconnect();
        });
        stage.show();
        layout.keep(stage);
        panes.strip().requestFocus();
        afterFirstTrace(scene, complete);
        Follow.now(
                () -> models.opening()
                        .importingProperty()
                        .get() // A dialog that opens while its owner is still being mapped loses its size under some
                        // window managers.
                        .ifPresent(file -> workspace
                                .background()
                                .later(stage.isFocused() ? Duration.ZERO : OWNER_SHOWS, () -> askAbout(file))),
                models.opening().importingProperty());
    }

    private void askAbout(Path file) {
        if (Plugins.isModel(file)) {
            adding.show(file);
        } else {
            importing.show(file);
        }
    }

    private static ToolBar toolBar(DetectorCommands detector, ViewCommands view, GoCommands go) {
        return new ToolBar(Stream.of(
                        detector.tools(),
                        List.of(new Separator(Orientation.VERTICAL)),
                        view.tools(),
                        List.of(new Separator(Orientation.VERTICAL)),
                        go.tools())
                .flatMap(List::stream)
                .toArray(Node[]::new));
    }

    /** Or as soon as it is clear that there will be none. */
    private void afterFirstTrace(Scene scene, Runnable action) {
        scene.addPostLayoutPulseListener(new Runnable() {
            private boolean painted;

            @Override
            public void run() {
                // The frame is drawn on another thread but reaches the screen through this one, which the action would
                // block.
                if (painted) {
                    scene.removePostLayoutPulseListener(this);
                    Background background = models.workspace().background();
                    background.later(UPLOAD, () -> {
                        // A snapshot returns only once the frames before it are drawn, however slowly.
                        new Region().snapshot(null, null);
                        background.later(UPLOAD, action);
                    });
                } else {
                    painted = !models.strip().tracesProperty().get().isEmpty()
                            || models.workspace().background().running().stream()
                                    .allMatch(Job::isSlow);
                    Platform.requestNextPulse();
                }
            }
        });
        Platform.requestNextPulse();
    }

    private void showModels() {
        ModelsView view = new ModelsView(models.workspace(), new ModelComparison(models.workspace()));
        dialogs.show("Models", view).setOnHidden(event -> view.stop());
    }

    private void closeOnceSaved() {
        models.reviewing().sync();
        models.workspace().background().inOrder(() -> true, drained -> {
            if (models.reviewing().unsavedProperty().get() == 0) {
                stage.close();
            } else {
                dialogs.confirm(
                        "Decisions are not saved",
                        "Some decisions could not be written to the study. Cancel to retry, or to choose another study in the File menu.",
                        "Quit and lose them",
                        stage::close);
            }
        });
    }
}
