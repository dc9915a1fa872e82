package org.beatbench.app.device.board;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.app.paper.model.Calipers;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.board.emulate.EmulatedChip;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Device menu, whose actions are also the Board panel's buttons. */
public record BoardCommands(
        Action connect,
        Action emulate,
        Action emulateRv32,
        Action check,
        Action beat,
        Action range,
        Action record,
        Action pause,
        Action export) {
    public static BoardCommands of(
            RecordSession session,
            Connection connection,
            Runs runs,
            Checklist checking,
            PaperModel strip,
            Dialogs dialogs,
            Exports exports) {
        BoardCommands commands = new BoardCommands(
                Actions.of("", "", () -> {
                    if (connection.boardProperty().get().isPresent()
                            || connection.busyProperty().get()) {
                        connection.disconnect();
                    } else {
                        connection.connect();
                    }
                }),
                Actions.of("Start the emulated host board", "", () -> connection.emulate(EmulatedChip.HOST)),
                Actions.of("Start the emulated rv32 board (QEMU)", "", () -> connection.emulate(EmulatedChip.RV32)),
                Actions.of("Check the board with every shipped model", "", checking::start),
                Actions.of("Run the selected beat", "B", runs::runSelected),
                Actions.of(
                        "Run the measured span, or the beats in view",
                        "Shift+B",
                        () -> session.current().ifPresent(open -> {
                            Optional<Calipers.Span> span =
                                    strip.calipers().spanProperty().get();
                            Viewport view = strip.viewport();
                            runs.start(
                                    open.sample(span.map(Calipers.Span::from).orElse(view.start())),
                                    open.sample(span.map(Calipers.Span::to).orElse(view.end())));
                        })),
                Actions.of("Run the whole record", "F9", () -> runs.start(Long.MIN_VALUE, Long.MAX_VALUE)),
                Actions.of("", "Shift+F9", () -> {
                    if (runs.runningProperty().get()) {
                        runs.pause();
                    } else {
                        runs.resume();
                    }
                }),
                Actions.of(
                        "Export the run as CSV…",
                        "",
                        () -> dialogs.chooseToSave("Export the run as CSV", "run.csv")
                                .ifPresent(file -> runs.export(file, exports))));
        Follow.now(
                () -> commands.follow(connection, runs),
                connection.boardProperty(),
                connection.busyProperty(),
                connection.streamingProperty(),
                runs.runningProperty(),
                runs.leftProperty(),
                runs.runProperty());
        return commands;
    }

    private void follow(Connection connection, Runs runs) {
        boolean connected = connection.boardProperty().get().isPresent();
        boolean busy = connection.busyProperty().get()
                || connection.streamingProperty().get();
        boolean running = runs.runningProperty().get();
        connect.setText(
                connected
                        ? "Disconnect"
                        : connection.busyProperty().get() ? "Cancel connecting" : "Connect to the chosen port");
        connect.setDisabled(connection.streamingProperty().get());
        check.setDisabled(busy || running || !connected);
        Stream.of(emulate, emulateRv32).forEach(action -> action.setDisabled(busy || connected));
        Stream.of(beat, range, record).forEach(action -> action.setDisabled(busy || running));
        pause.setText(running || runs.leftProperty().get() == 0 ? "Pause" : "Resume");
        pause.setDisabled(busy || (!running && runs.leftProperty().get() == 0));
        export.setDisabled(runs.runProperty().get().isEmpty());
    }

    /** Builds the Device menu, with other features' entries, {@code last}, at its end. */
    public ActionGroup menu(List<Action> last) {
        ActionGroup menu = new ActionGroup(
                "Device",
                connect,
                emulate,
                emulateRv32,
                check,
                Actions.separator(),
                beat,
                range,
                record,
                pause,
                export);
        menu.getActions().addAll(last);
        return menu;
    }
}
