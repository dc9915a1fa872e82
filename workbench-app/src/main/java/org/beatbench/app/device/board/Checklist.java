package org.beatbench.app.device.board;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.session.plugins.Samples;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.signal.files.UserFolder;

/** Runs the first-run checklist on the connected board, and shows its table. */
public final class Checklist {
    private final Connection connection;
    private final Plugins plugins;
    private final UserFolder home;
    private final Dialogs dialogs;
    private final BoardFiles files;
    private final Background.Slot slot;
    private Optional<BoardCheck> last = Optional.empty();

    public Checklist(Connection connection, Plugins plugins, UserFolder home, Background background, BoardFiles files) {
        this.connection = connection;
        this.plugins = plugins;
        this.home = home;
        this.files = files;
        dialogs = files.dialogs();
        slot = background.slot(() -> connection.streamingProperty().set(false));
    }

    /** Returns the latest check that was finished. */
    Optional<BoardCheck> last() {
        return last;
    }

    void start(BoardRun.Stated stated) {
        connection.boardProperty().get().ifPresent(board -> {
            connection.streamingProperty().set(true);
            slot.run(
                    "Checking the board",
                    progress -> BoardCheck.run(
                            board,
                            plugins.detectors(),
                            Samples.beatsForCheck(Optional.empty(), plugins.files(), plugins, home),
                            stated,
                            text -> files.exports()
                                    .background()
                                    .later(
                                            Duration.ZERO,
                                            () -> files.exports().notices().remark(text)),
                            progress),
                    this::show);
        });
    }

    private void show(BoardCheck check) {
        connection.streamingProperty().set(false);
        last = Optional.of(check);
        files.exports().notices().remark("");
        TextArea table = Controls.named("board-report", new TextArea(check.report()));
        table.setEditable(false);
        table.setWrapText(true);
        Label verdict = Controls.styled(Controls.paragraph(check.verdict()), "conclusion");
        verdict.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("wrong"), check.outcome() != BoardCheck.Outcome.MATCHES);
        TextField operator =
                Controls.named("board-operator", new TextField(check.stated().operator()));
        Button report = Controls.button(
                "Write the board report…",
                () -> files.report(check, operator.getText().strip()));
        report.disableProperty().bind(operator.textProperty().map(String::isBlank));
        Button copy = Controls.button(
                "Copy for a bug report",
                () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, check.report())));
        HBox buttons = Controls.row(new Label("Operator"), operator, report, Controls.spring(), copy);
        dialogs.show(
                        "Board check",
                        Controls.named(
                                "board-check-result", Controls.column(verdict, Controls.growing(table), buttons)))
                .getDialogPane()
                .addEventFilter(KeyEvent.KEY_PRESSED, key -> {
                    if (Keyboard.combination("Shortcut+P").match(key)) {
                        Platform.runLater(report::fire);
                    }
                });
    }
}
