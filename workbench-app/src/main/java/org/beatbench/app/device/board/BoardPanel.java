package org.beatbench.app.device.board;

import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.board.link.Port;
import org.beatbench.signal.Decimal;
import org.controlsfx.control.action.Action;

/** From the top: the connection, the run's controls, the saved runs, the summary and the board's log. */
public final class BoardPanel extends ScrollPane {

    public BoardPanel(Connection connection, Runs runs, BoardCommands commands) {
        getStyleClass().add("edge-to-edge");
        setFitToWidth(true);
        setFitToHeight(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        Label facts = Controls.named("board-facts", Controls.styled(Controls.paragraph(""), "fine", "muted"));
        facts.textProperty()
                .bind(connection
                        .factsProperty()
                        .map(text -> text.isEmpty()
                                ? "No board is connected. Choose its port, or start an emulated one. Without a board, a run compares DJL with micro."
                                : text));
        Label forecast = Controls.named("board-forecast", Controls.styled(Controls.paragraph(""), "fine", "muted"));
        forecast.textProperty().bind(runs.forecastProperty());
        VBox content = Controls.styled(
                new VBox(
                        portRow(connection),
                        row(
                                button(
                                        "board-connect",
                                        commands.connect(),
                                        commands.connect().textProperty().map(text -> text.split(" ", 2)[0])),
                                button("board-check", commands.check(), new SimpleStringProperty("Check")),
                                button(
                                        "board-emulate",
                                        commands.emulate(),
                                        new SimpleStringProperty("Emulate a board"))),
                        facts,
                        row(
                                Controls.heading("Run"),
                                button("board-one", commands.beat(), new SimpleStringProperty("Beat")),
                                button("board-range", commands.range(), new SimpleStringProperty("Range")),
                                button("board-record", commands.record(), new SimpleStringProperty("Record")),
                                button("board-listed", commands.listed(), new SimpleStringProperty("All")),
                                Controls.spring(),
                                button(
                                        "board-pause",
                                        commands.pause(),
                                        commands.pause().textProperty())),
                        row(
                                Controls.growing(saved(runs)),
                                button("board-pdf", commands.report(), new SimpleStringProperty("Report…")),
                                button("board-export", commands.export(), new SimpleStringProperty("CSV…"))),
                        progressRow(runs),
                        new SummaryView(runs, commands.withDjl()),
                        Controls.shownWhile(forecast.textProperty().isNotEmpty(), forecast),
                        Controls.growing(log(connection))),
                "panel");
        content.setMinHeight(USE_PREF_SIZE);
        setContent(content);
        // The report is what follows the typing of a power, so its key works in that field too.
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (Keyboard.combination("Shortcut+P").match(key)) {
                key.consume();
                Actions.run(commands.report());
            }
        });
        // The focus would otherwise pass from the port to Disconnect, which a space would then press.
        connection.boardProperty().addListener((changed, old, now) -> {
            if (now.isPresent() && isFocusWithin()) {
                content.requestFocus();
            }
        });
    }

    private static HBox row(Node... children) {
        return Controls.styled(Controls.row(children), "tight");
    }

    private static Button button(String id, Action action, ObservableValue<String> text) {
        Button button =
                Controls.named(id, Controls.explained(Controls.button("", () -> action.handle(new ActionEvent())), ""));
        button.getTooltip()
                .textProperty()
                .bind(action.textProperty()
                        .map(name -> name
                                + (action.getAccelerator() == null
                                        ? ""
                                        : " (" + action.getAccelerator().getDisplayText() + ")")));
        button.textProperty().bind(text);
        button.disableProperty().bind(action.disabledProperty());
        return button;
    }

    private static Node portRow(Connection connection) {
        ComboBox<String> port = Controls.named("board-port", Controls.growing(new ComboBox<>()));
        port.setEditable(true);
        port.setPromptText("Port, or its path");
        port.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER && !port.isShowing()) {
                Platform.runLater(connection::connect);
            }
        });
        port.setPlaceholder(Controls.placeholder("No serial port. Plug in a board."));
        port.getEditor().textProperty().bindBidirectional(connection.portProperty());
        port.setCellFactory(view -> Controls.cell(path -> path
                + connection.ports().stream()
                        .filter(known -> known.path().equals(path))
                        .map(known -> "  " + known.title())
                        .findFirst()
                        .orElse("")));
        InvalidationListener list = changed -> port.getItems()
                .setAll(connection.ports().stream().map(Port::path).toList());
        connection.ports().addListener(list);
        list.invalidated(connection.ports());
        HBox row = row(
                port,
                Controls.whole(Controls.choice(Connection.BAUDS, baud -> baud + " baud", connection.baudProperty())));
        // The field stays usable while connecting. It would otherwise lose the focus, and a corrected path would run as
        // shortcuts.
        row.disableProperty().bind(connection.boardProperty().map(Optional::isPresent));
        return row;
    }

    private static Node progressRow(Runs runs) {
        ProgressBar bar = Controls.growing(Controls.styled(new ProgressBar(), "small"));
        Label text = Controls.whole(Controls.styled(new Label(), "fine"));
        Follow.now(
                () -> {
                    int all = runs.shown().beats().size()
                            + runs.shown().leftProperty().get();
                    boolean uploading = runs.uploadProperty().get() < 1;
                    bar.setProgress(
                            uploading
                                    ? runs.uploadProperty().get()
                                    : (double) runs.shown().beats().size() / Math.max(1, all));
                    text.setText(
                            uploading
                                    ? "Uploading the model"
                                    : Decimal.grouped(runs.shown().beats().size()) + " of " + Decimal.grouped(all));
                },
                runs.shown().leftProperty(),
                runs.uploadProperty());
        return Controls.shownWhile(
                runs.shown()
                        .leftProperty()
                        .greaterThan(0)
                        .or(runs.uploadProperty().lessThan(1)),
                row(bar, text));
    }

    /** Offers the saved runs. The Run tab names the one that is shown, which may not be saved yet. */
    private static MenuButton saved(Runs runs) {
        ObservableList<Action> items = FXCollections.observableArrayList();
        Runnable list = () -> items.setAll(runs.shown().saved().stream()
                .map(run -> Actions.of(run.label().replace("_", "__"), "", () -> runs.open(run)))
                .toList());
        runs.shown().saved().addListener((InvalidationListener) changed -> list.run());
        list.run();
        MenuButton button = Controls.named("board-saved", Controls.dropDown("Saved runs", items));
        button.disableProperty().bind(Bindings.isEmpty(items));
        return button;
    }

    private static ListView<String> log(Connection connection) {
        ListView<String> log = Controls.named("board-log", Controls.styled(new ListView<>(connection.log()), "fine"));
        log.setPlaceholder(Controls.styled(Controls.muted("What the board prints is shown here."), "fine"));
        connection.log().addListener((InvalidationListener)
                changed -> log.scrollTo(connection.log().size()));
        return log;
    }
}
