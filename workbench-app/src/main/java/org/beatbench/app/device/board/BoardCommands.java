package org.beatbench.app.device.board;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.beatbench.app.paper.model.Calipers;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Fault;
import org.beatbench.board.export.FirmwareProject;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Device menu, whose actions are also the Board panel's buttons. */
public record BoardCommands(
        Action connect,
        Action emulate,
        Action emulateRv32,
        Action emulateFault,
        Action check,
        Action beat,
        Action range,
        Action record,
        Action listed,
        Action pause,
        Action export,
        Action report,
        Action firmware,
        BooleanProperty withDjl) {
    public static BoardCommands of(
            RecordSession session,
            Connection connection,
            Runs runs,
            Checklist checking,
            PaperModel strip,
            Selection selection,
            BoardFiles files) {
        Notices notices = files.exports().notices();
        BoardCommands commands = new BoardCommands(
                Actions.of("", "", () -> {
                    if (connection.boardProperty().get().isPresent()
                            || connection.busyProperty().get()) {
                        connection.disconnect();
                    } else {
                        connection.connect();
                    }
                }),
                Actions.of(
                        "Start the emulated host board",
                        "",
                        () -> connection.emulate(EmulatedChip.HOST, Optional.empty())),
                Actions.of(
                        "Start the emulated rv32 board (QEMU)",
                        "",
                        () -> connection.emulate(EmulatedChip.RV32, Optional.empty())),
                Actions.of(
                        "Start an emulated board that rounds wrongly",
                        "",
                        () -> connection.emulate(EmulatedChip.HOST, Optional.of(Fault.ROUNDING))),
                Actions.of("Check the board with every shipped model", "", () -> checking.start(runs.stated())),
                Actions.of(
                        "Run the selected beat",
                        "B",
                        () -> selection
                                .beat()
                                .ifPresentOrElse(
                                        beat -> runs.start(beat.sample(), beat.sample() + 1),
                                        () -> notices.remark("Select a beat first."))),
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
                Actions.of("Run the whole record", "F9", () -> runs.start(0, Long.MAX_VALUE)),
                Actions.of("Run all listed records", "Shortcut+Shift+B", runs::startListed),
                Actions.of("", "Shift+F9", () -> {
                    if (runs.runningProperty().get()) {
                        runs.pause();
                    } else {
                        runs.resume();
                    }
                }),
                Actions.of("Export the run as CSV…", "", files::table),
                Actions.of(
                        "Write the board report…",
                        "",
                        () -> runs.shown()
                                .runProperty()
                                .get()
                                .ifPresentOrElse(
                                        files::report,
                                        () -> checking.last()
                                                .ifPresentOrElse(
                                                        files::report,
                                                        () -> notices.remark(
                                                                "For a board report, first run some beats, check the board or open a saved run.")))),
                new ActionGroup(
                        "Write the firmware's project",
                        Arrays.stream(FirmwareProject.values())
                                .map(project ->
                                        Actions.of("For " + project.title() + "…", "", () -> files.project(project)))
                                .toList()),
                new SimpleBooleanProperty());
        Follow.now(
                () -> commands.follow(connection, runs),
                connection.boardProperty(),
                connection.busyProperty(),
                connection.streamingProperty(),
                runs.runningProperty(),
                runs.shown().leftProperty(),
                runs.shown().runProperty());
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
        Stream.of(emulate, emulateRv32, emulateFault).forEach(action -> action.setDisabled(busy || connected));
        Stream.of(beat, range, record, listed).forEach(action -> action.setDisabled(busy || running));
        int left = runs.shown().leftProperty().get();
        pause.setText(running || left == 0 ? "Pause" : "Resume");
        pause.setDisabled(busy || (!running && left == 0));
        export.setDisabled(runs.shown().runProperty().get().isEmpty());
    }

    /** Builds the Device menu, with other features' entries, {@code last}, at its end. */
    public ActionGroup menu(List<Action> last) {
        ActionGroup menu = new ActionGroup(
                "Device",
                connect,
                emulate,
                emulateRv32,
                emulateFault,
                check,
                firmware,
                Actions.separator(),
                beat,
                range,
                record,
                listed,
                pause,
                report,
                export,
                Actions.toggle("Show DJL beside a board", "", withDjl));
        menu.getActions().addAll(last);
        return menu;
    }
}
