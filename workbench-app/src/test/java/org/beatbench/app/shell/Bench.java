package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.ShownSize;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.study.StudyLog;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** A window on a headless screen, worked as a user would. */
final class Bench extends FxRobot implements AutoCloseable {
    private final ExecutorService workers = Executors.newCachedThreadPool();
    final Stage stage;
    final WindowParts parts;

    /** On a first launch with records, nothing is left selected, as on any later one. */
    Bench(Path home, Path... records) throws Exception {
        FxToolkit.registerPrimaryStage();
        stage = onFx(Stage::new);
        boolean first = !Files.exists(home.resolve("settings.json"));
        parts = onFx(() -> {
            MainWindow window = new MainWindow(
                    stage,
                    Startup.begin(
                            new Launch(List.of(records), Optional.empty(), new UserFolder(home)),
                            workers,
                            Platform::runLater));
            window.show();
            return window.parts();
        });
        targetWindow(stage);
        WaitForAsyncUtils.waitFor(
                60, TimeUnit.SECONDS, () -> onFx(() -> stage.getScene().lookup("#side") != null));
        settle();
        if (first && records.length > 0) {
            run(() -> {
                parts.shared().selection().clear();
                parts.paper().viewport().moveTo(0);
            });
        }
    }

    static <T> T onFx(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(30_000, question);
    }

    /** Waits until no work is left. */
    Bench settle() {
        for (int quiet = 0, round = 0; quiet < 2; round++) {
            assertThat(round).as("the window comes to rest").isLessThan(6000);
            WaitForAsyncUtils.waitForFxEvents(2);
            parts.shared().background().finishWrites();
            quiet = onFx(() -> parts.shared().background().running().isEmpty()) ? quiet + 1 : 0;
        }
        return this;
    }

    Bench keys(KeyCode... together) {
        push(together);
        return settle();
    }

    /**
     * Presses keys, such as {@code "J Ctrl+T Enter"}, in one go on the window's thread, so that no work can finish in
     * between.
     */
    Bench burst(String keys) {
        return run(() -> Arrays.stream(keys.strip().split(" +")).forEach(key -> {
            fire(KeyEvent.KEY_PRESSED, key);
            if (key.length() == 1) {
                fire(KeyEvent.KEY_TYPED, key);
            }
            fire(KeyEvent.KEY_RELEASED, key);
        }));
    }

    void fire(EventType<KeyEvent> type, String key) {
        String name = key.substring(key.lastIndexOf('+') + 1);
        Event.fireEvent(
                stage.getScene().getFocusOwner(),
                new KeyEvent(
                        type,
                        name.toLowerCase(Locale.ROOT),
                        name,
                        KeyCode.getKeyCode(name),
                        key.contains("Shift+"),
                        key.contains("Ctrl+"),
                        false,
                        false));
    }

    Bench choose(String detector) {
        DetectorChoices choices = parts.shared().choices();
        return run(() -> choices.detectorProperty().set(choices.detector(detector)));
    }

    Bench click(String query) {
        clickOn(query);
        return settle();
    }

    Bench run(Runnable action) {
        interact(action);
        return settle();
    }

    /** A point of a node, by shares of its width and height. */
    Point2D at(String query, double across, double down) {
        Node node = lookup(query).query();
        return onFx(() -> node.localToScreen(
                across * node.getLayoutBounds().getWidth(),
                down * node.getLayoutBounds().getHeight()));
    }

    Bench dragFrom(Point2D from, Point2D to) {
        drag(from).moveTo(from.midpoint(to)).dropTo(to);
        return settle();
    }

    String text(String query) {
        return onFx(() -> lookup(query).queryLabeled().getText());
    }

    List<String> notices() {
        return onFx(() ->
                parts.shared().notices().shown().stream().map(Notice::text).toList());
    }

    String title() {
        return onFx(stage::getTitle);
    }

    long selected() {
        return onFx(() -> parts.shared().selection().sample().orElse(-1));
    }

    List<FoundBeat> listed() {
        return onFx(() -> parts.shared().listedBeats().beatsProperty().get());
    }

    StudyLog studyLog() {
        return onFx(() -> parts.shared().openStudy().logProperty().get());
    }

    /** Drops the window without its closing steps, as a crash would. */
    @Override
    public void close() {
        List<String> notices = notices();
        interact(stage::hide);
        workers.shutdown();
        assertThat(notices).noneMatch(text -> text.contains("internal error"));
    }

    /** The whole window's size, with its frame. */
    Bench resize(double width, double height) {
        return run(() -> {
            stage.setWidth(width);
            stage.setHeight(height - ShownSize.TITLE_BAR);
        });
    }

    /** Shows each tab of each workspace, and ends in Review. */
    Bench visitEveryTab() {
        for (Workspace workspace : parts.workspaces()) {
            keys(KeyCode.getKeyCode(workspace.name().key()));
            workspace
                    .drawer()
                    .titles()
                    .forEach(title -> run(() -> workspace.drawer().show(title)));
        }
        return keys(KeyCode.F6);
    }
}
