package org.beatbench.app.shell;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.beatbench.app.paper.PaperPane;
import org.beatbench.app.paper.ViewCommands;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.overview.OverviewView;
import org.beatbench.app.paper.page.PageView;
import org.beatbench.app.paper.sheet.SheetCover;
import org.beatbench.app.paper.sheet.SheetPane;
import org.beatbench.app.paper.strip.StripView;
import org.beatbench.app.results.ResultsDialog;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.exchange.ExchangeCommands;
import org.beatbench.app.shell.menus.FileCommands;
import org.beatbench.app.shell.menus.SetMenu;
import org.beatbench.app.shell.menus.Shortcuts;
import org.beatbench.app.shell.records.DownloadDialog;
import org.beatbench.app.shell.records.FinderEvents;
import org.beatbench.app.shell.records.ImportDialog;
import org.beatbench.app.shell.records.Opening;
import org.beatbench.app.shell.records.RecordList;
import org.beatbench.app.shell.records.RecordPicker;
import org.beatbench.app.shell.strips.StripCommands;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.NoticeBar;
import org.controlsfx.control.action.ActionGroup;
import org.jspecify.annotations.Nullable;

/** Puts the bars and the frame on a stage. */
public final class MainWindow {
    private static final double MM_AN_INCH = 25.4;
    private static final double USUAL_DPI = 96;
    private static final Duration LONGEST_START = Duration.ofSeconds(3);
    private static final Duration HALF_A_FRAME = Duration.ofMillis(8);
    private static final Duration OWNER_SHOWS = Duration.ofMillis(700);

    private final Stage stage;
    private final Dialogs dialogs;
    private final WindowParts parts;
    private final Shared shared;
    private final DownloadDialog download;
    private final StripCommands strips;
    private final Runnable releaseWork;
    private final BooleanProperty dark = new SimpleBooleanProperty();
    private @Nullable PaperPane paper;
    private boolean closing;

    public MainWindow(Stage stage, Startup startup) {
        this.stage = stage;
        dialogs = new Dialogs(stage, this::focusPaper);
        shared = startup.shared();
        releaseWork = shared.background().holdDuringStart(LONGEST_START);
        shared.preferences().keep("dark", dark);
        Theme.choose(dark.get());
        parts = WindowParts.of(startup, pixelsPerMm(), dialogs, this::focusPaper);
        strips = new StripCommands(parts.strips(), shared.choices(), shared.snapshots(), shared.exports(), dialogs);
        download = new DownloadDialog(
                shared.session(), shared.background(), shared.notices(), shared.preferences(), shared.home(), dialogs);
    }

    /** Returns the screen's pixels per millimetre, assuming 96 dpi if the screen reports an unlikely density. */
    private static double pixelsPerMm() {
        double dpi = Screen.getPrimary().getDpi();
        return (dpi >= 72 && dpi <= 150 ? dpi : USUAL_DPI) / MM_AN_INCH;
    }

    public WindowParts parts() {
        return parts;
    }

    private void focusPaper() {
        if (paper != null) {
            paper.requestFocus();
        }
    }

    public void show() {
        ViewCommands view = new ViewCommands(shared.analysis(), shared.selection(), parts.paper(), parts.sheets());
        PaperPane sheet = buildPaper(view);
        paper = sheet;
        ObservableValue<Workspace> shown = shared.shown().map(name -> parts.shown());
        // The focused control may be removed along with the workspace, so the paper takes the focus.
        shared.shown().addListener((changed, old, now) -> focusPaper());
        LayoutMemory layout = new LayoutMemory(shared.preferences());
        Drawer drawer = new Drawer(parts.workspaces(), shown, shared.preferences());
        Frame frame = new Frame(
                new StackPane(
                        sheet,
                        new SheetCover(
                                List.of(
                                        parts.review().sheet(),
                                        parts.summary().sheet(),
                                        parts.tune().sheet()),
                                cards -> new SheetPane(cards, parts.sheets(), shared.background(), shared.notices()),
                                this::focusPaper),
                        parts.device().monitor()),
                drawer,
                shown,
                layout);
        RecordPicker picker = new RecordPicker(
                shared.session(),
                close -> new RecordList(
                        shared.session(), shared.snapshots(), shared.background(), download::show, close),
                this::focusPaper);

        SetMenu sets = new SetMenu(
                shared.session(), shared.scope(), shared.background(), shared.notices(), shared.home(), dialogs);
        ActionGroup file = new FileCommands(
                        shared.session(),
                        parts.opening(),
                        picker::open,
                        download::show,
                        shared.openStudy(),
                        dialogs,
                        Stream.concat(
                                        Stream.of(sets.menu(), strips.menu()),
                                        ExchangeCommands.actions(
                                                shared.session(),
                                                parts.reports(),
                                                parts.exchange(),
                                                dialogs,
                                                pictures(sheet, drawer, frame))
                                                .stream())
                                .toList())
                .menu();
        TopBar top = new TopBar(
                parts,
                dialogs,
                picker,
                file,
                last -> view.menu(Stream.concat(
                                last.stream(),
                                Stream.of(
                                        Actions.of("Close or open the drawer", "F4", drawer::toggle),
                                        Actions.toggle("Dark theme", "Shortcut+D", dark)))
                        .toList()),
                parts.review()::goOn);
        StatusBar status = new StatusBar(
                shared.analysis(),
                shared.selection(),
                shared.background(),
                shared.notices(),
                Controls.shownWhile(
                        parts.device().monitor().visibleProperty().not(),
                        new PlaceLabel(
                                shared.analysis(),
                                shared.paperBeats(),
                                parts.paper().viewport())),
                shared.openStudy(),
                shared.shown());
        Scene scene = layout.sceneFor(
                stage,
                new BorderPane(
                        new StackPane(frame, parts.review().cover(), picker.layer(), dialogs.layer()),
                        top,
                        null,
                        status,
                        null));
        Theme.follow(scene, dark);

        Runnable complete = () -> {
            if (top.getChildren().isEmpty()) {
                stage.getIcons()
                        .add(new Image(Objects.requireNonNull(getClass().getResource("icon.png"))
                                .toExternalForm()));
                top.fill();
                List<Node> tools = view.tools();
                // The paper's tools are hidden while the live monitor shows, since it has a scale of its own.
                tools.forEach(tool -> tool.visibleProperty()
                        .bind(parts.device().monitor().visibleProperty().not()));
                frame.fill(new NoticeBar(shared.notices(), this::focusPaper), tools);
                afterLayout(scene, releaseWork);
            }
        };
        // A key pressed before the panels are built may be meant for one of them, so it builds them first.
        Shortcuts.install(
                scene,
                top.keys(),
                shared.background(),
                shared.notices(),
                key -> {
                    complete.run();
                    return parts.review().cover().takes(key);
                },
                this::focusPaper);
        shared.selection().sampleProperty().addListener((changed, old, now) -> {
            shared.background().deliverWithNextFrame(HALF_A_FRAME);
            // The next frame is up to 16 ms away, and the layout can use that wait.
            Platform.runLater(scene.getRoot()::layout);
        });
        follow(scene);
        stage.show();
        layout.keep(stage);
        focusPaper();
        new FirstTrace(scene, parts.paper(), shared.background(), complete).await();
        // A dialog that opens while its owner is still being mapped loses its size under some window managers.
        Follow.now(
                () -> parts.opening()
                        .importingProperty()
                        .get()
                        .ifPresent(given -> shared.background()
                                .later(stage.isFocused() ? Duration.ZERO : OWNER_SHOWS, () -> askAbout(given))),
                parts.opening().importingProperty());
    }

    static void afterLayout(Scene scene, Runnable action) {
        Platform.requestNextPulse();
        scene.addPostLayoutPulseListener(new Runnable() {
            @Override
            public void run() {
                scene.removePostLayoutPulseListener(this);
                action.run();
            }
        });
    }

    /** The views that can be saved as pictures, by title. */
    private Map<String, Supplier<Node>> pictures(PaperPane sheet, Drawer drawer, Frame frame) {
        Map<String, Supplier<Node>> views = new LinkedHashMap<>();
        views.put("Paper", sheet::sheet);
        views.put("Overview", sheet::overview);
        views.put("Drawer", drawer::body);
        views.put("Side panel", frame::side);
        views.put("Whole window", () -> stage.getScene().getRoot());
        return views;
    }

    private PaperPane buildPaper(ViewCommands view) {
        PaperModel model = parts.paper();
        shared.qualities().followOpenRecord(shared.background());
        return new PaperPane(
                model,
                new OverviewView(
                        shared.analysis(),
                        shared.listedBeats(),
                        shared.snapshots(),
                        shared.paperBeats(),
                        model.viewport(),
                        shared.qualities()),
                new StripView(
                        shared.analysis(),
                        shared.selection(),
                        shared.snapshots(),
                        shared.qualities(),
                        model,
                        parts.review().editor(),
                        parts.episodes(),
                        shared.shown()),
                () -> new PageView(shared.selection(), shared.snapshots(), shared.qualities(), model, parts.episodes()),
                shared.selection(),
                () -> Stream.of(
                                parts.shown().onPaper(),
                                List.of(Actions.separator(), parts.reports().keep()),
                                view.onPaper())
                        .flatMap(List::stream)
                        .toList());
    }

    /** Ties the stage's title, focus and closing to the session. */
    private void follow(Scene scene) {
        parts.opening().acceptDrops(scene);
        FinderEvents.install(parts.opening());
        stage.titleProperty()
                .bind(shared.session()
                        .currentProperty()
                        .map(open -> open.map(shown -> shown.record().title() + " – ")
                                        .orElse("") + "Beatbench"));
        Follow.now(
                () -> shared.notices()
                        .set(
                                "sample",
                                shared
                                        .session()
                                        .current()
                                        .filter(open -> open.record().synthetic())
                                        .map(open -> new Notice(
                                                Notice.Level.ASIDE,
                                                "This record is synthetic.",
                                                List.of(new Notice.Remedy("Download real ones…", download::show))))
                                        .stream()
                                        .toList()),
                shared.session().currentProperty());
        stage.focusedProperty().addListener((changed, old, focused) -> {
            shared.openStudy().sync();
            parts.tune().presets().refresh();
        });
        stage.setOnCloseRequest(request -> {
            request.consume();
            closeAfterWaitingKeys();
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> parts.device().close());
    }

    private void askAbout(Opening.Question question) {
        Path file = question.file();
        ResultsDialog results = shared.resultsDialog(dialogs);
        if (question.kind() == Opening.Kind.MODEL) {
            parts.tune().addModel(file);
        } else if (question.kind() == Opening.Kind.RESULTS) {
            results.show(file);
        } else {
            new ImportDialog(
                            shared.session(),
                            shared.background(),
                            shared.home(),
                            shared.preferences(),
                            shared.notices(),
                            dialogs)
                    .show(file, results::show);
        }
    }

    /** Keys that wait for a record or the detector may be answers. A second request to close drops them. */
    private void closeAfterWaitingKeys() {
        KeyQueue keys = shared.background().keyQueue();
        if (keys.hasWaiting() && !closing) {
            closing = true;
            shared.notices()
                    .remark("The window closes once your waiting keys have taken effect. Close it again to drop them.");
            keys.take(this::closeOnceSaved);
        } else {
            closeOnceSaved();
        }
    }

    private void closeOnceSaved() {
        closing = false;
        parts.review().saveTyping();
        shared.openStudy().sync();
        shared.background().inOrder(() -> true, drained -> {
            if (shared.openStudy().unsavedProperty().get() == 0) {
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
