package org.beatbench.app.device;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.device.board.BoardCommands;
import org.beatbench.app.device.board.BoardFiles;
import org.beatbench.app.device.board.BoardPanel;
import org.beatbench.app.device.board.Checklist;
import org.beatbench.app.device.board.Connection;
import org.beatbench.app.device.board.RunPlans;
import org.beatbench.app.device.board.RunView;
import org.beatbench.app.device.board.Runs;
import org.beatbench.app.device.board.ShownRun;
import org.beatbench.app.device.live.Alerts;
import org.beatbench.app.device.live.BoardLabels;
import org.beatbench.app.device.live.DriveDialog;
import org.beatbench.app.device.live.InboxView;
import org.beatbench.app.device.live.LiveCommands;
import org.beatbench.app.device.live.LivePanel;
import org.beatbench.app.device.live.LiveRun;
import org.beatbench.app.device.live.MonitorView;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.board.runs.BoardRun;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * Puts the Device workspace together: the connection and the live runs beside the paper or the live trace, and under it
 * the run's beats and the alerts.
 */
public final class DeviceWorkspace implements Workspace {
    private static final String BOARD = "Board";
    private static final String LIVE = "Live";
    private static final String RUN = "Run";

    private final Connection connection;
    private final Runs runs;
    private final Alerts alerts;
    private final LiveRun live;
    private final DriveDialog driving;

    private final BoardCommands board;
    private final ActionGroup menu;
    private final LazyTabs drawer;
    private final LazyTabs side;
    private final StackPane monitor = new StackPane();

    public DeviceWorkspace(Shared shared, PaperModel paper, Dialogs dialogs) {
        Background background = shared.background();
        Preferences preferences = shared.preferences();
        connection = new Connection(background, shared.notices(), shared.home().firmware());
        StringProperty operator = new SimpleStringProperty("");
        preferences.keep("board.operator", operator, name -> name, Optional::of);
        runs = new Runs(
                new RunPlans(shared.session(), shared.choices(), shared.analysis()),
                new ShownRun(background, shared.openStudy(), connection.shownProperty()),
                background,
                shared.notices(),
                connection,
                Bindings.when(operator.isEmpty())
                        .then(shared.openStudy().reviewerProperty())
                        .otherwise(operator));
        BoardFiles files = new BoardFiles(runs.shown(), operator, shared.exports(), dialogs);
        alerts = new Alerts(
                shared.session(),
                shared.choices(),
                shared.scope(),
                shared.selection(),
                background,
                shared.notices(),
                shared.openStudy(),
                shared.home(),
                preferences);
        live = new LiveRun(
                shared.session(),
                shared.choices(),
                shared.analysis(),
                shared.selection(),
                background,
                shared.notices(),
                connection,
                alerts,
                shared.home(),
                preferences);
        board = BoardCommands.of(
                shared.session(),
                connection,
                runs,
                new Checklist(connection, shared.plugins(), shared.home(), background, files),
                paper,
                shared.selection(),
                files);
        paper.overlays().add(new BoardLabels(shared.snapshots(), live));
        preferences.keep("board.port", connection.portProperty(), path -> path, Optional::of);
        preferences.keep(
                "board.baud",
                connection.baudProperty(),
                String::valueOf,
                text -> text.matches("[1-9]\\d{2,6}") ? Optional.of(Integer.valueOf(text)) : Optional.empty());

        drawer = shared.tabs(name());
        drawer.add(
                RUN,
                shown -> shared.blindMode()
                        .covering(new RunView(
                                shared.session(),
                                shared.choices(),
                                shared.analysis(),
                                shared.selection(),
                                shared.background(),
                                runs,
                                board.withDjl())));
        drawer.add("Alerts", shown -> new InboxView(alerts, () -> shared.shown().set(WorkspaceName.REVIEW)));
        side = shared.tabs(name());
        connection.shownProperty().bind(side.add(BOARD, "Shift+F8", shown -> new BoardPanel(connection, runs, board)));
        side.add(LIVE, "F10", shown -> new LivePanel(live, connection));
        shared.remember("device.side", side);

        BooleanProperty tracing = new SimpleBooleanProperty();
        Follow.now(
                () -> {
                    monitor.setVisible(tracing.get() && shared.shown().get() == name());
                    if (monitor.isVisible() && monitor.getChildren().isEmpty()) {
                        monitor.getChildren()
                                .add(new MonitorView(
                                        live,
                                        paper.viewport().pixelsPerMm(),
                                        monitor.visibleProperty(),
                                        () -> tracing.set(false)));
                    }
                },
                tracing,
                shared.shown());
        monitor.visibleProperty().addListener((changed, old, now) -> {
            if (now) {
                live.paper().show();
            } else {
                live.paper().update();
            }
        });
        live.runningProperty().addListener((changed, old, now) -> {
            runs.pause();
            tracing.set(now);
            side.show(LIVE);
        });
        runs.shown()
                .runProperty()
                .map(run -> run.map(BoardRun::id))
                .addListener((changed, old, now) -> drawer.show(RUN));
        runs.runningProperty()
                .addListener((changed, old, now) -> side.chosenProperty()
                        .set(now ? BOARD : side.chosenProperty().get()));
        driving = new DriveDialog(
                shared.analysis(),
                shared.choices(),
                connection,
                background,
                shared.notices(),
                shared.home().logs());
        menu = board.menu(LiveCommands.actions(live, driving));
        menu.getActions().addAll(Actions.toggle("Show the live trace", "Shortcut+0", tracing), Actions.separator());
        Runnable drive = () -> driving.show(dialogs, shared.resultsDialog(dialogs)::show);
        connection
                .otherUses()
                .addAll(List.of(
                        new Notice.Remedy("Drive it by text…", drive), new Notice.Remedy("Record from it…", () -> {
                            live.prepare(
                                    connection.portProperty().get(),
                                    connection.baudProperty().get());
                            side.show(LIVE);
                        })));
        menu.getActions().addAll(Actions.of("Drive other firmware…", "", drive), Actions.separator());
        menu.getActions().addAll(side.actions());
    }

    @Override
    public WorkspaceName name() {
        return WorkspaceName.DEVICE;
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
    public List<Action> onPaper() {
        return List.of(board.beat(), board.range());
    }

    @Override
    public Node buildSide(Node notices) {
        return new VBox(side.tabs(), Controls.growing(side.body()), notices);
    }

    /** The live trace, which covers the paper while a live run goes on. */
    public Node monitor() {
        return monitor;
    }

    /** Lets go of the board, the device and the broker. */
    public void close() {
        connection.shownProperty().unbind();
        connection.shownProperty().set(false);
        live.stop();
        driving.stop();
        alerts.disconnect();
        connection.disconnect();
    }

    public Connection connection() {
        return connection;
    }

    /** Asks for a file, and writes the board report into it. */
    public Action report() {
        return board.report();
    }

    public Runs runs() {
        return runs;
    }

    public Alerts alerts() {
        return alerts;
    }

    public LiveRun live() {
        return live;
    }
}
