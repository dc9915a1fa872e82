package org.beatbench.app.device.live;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.PasswordField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import org.beatbench.alerts.af.AlertRecords;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;

/** The broker's settings beside the alerts that have come. Choosing one opens it in the audit queue. */
public final class InboxView extends HBox {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    /** {@code auditing} is called when an alert is chosen. */
    public InboxView(Alerts alerts, Runnable auditing) {
        setId("inbox");
        getStyleClass().addAll("panel", "row");
        ListView<AlertRecords.Filed> list =
                Controls.named("alerts", Controls.styled(new ListView<>(alerts.filed()), "dense", "fine"));
        list.setCellFactory(view -> {
            ListCell<AlertRecords.Filed> cell = Controls.cell(
                    alert -> mark(alerts.state(alert)) + "  " + TIME.format(alert.time()) + "  " + alert.summary());
            cell.setPrefWidth(0);
            return cell;
        });
        list.setPlaceholder(
                Controls.placeholder("No alerts. Connect, and play a record into a board with an AF detector."));
        ObservableValue<Optional<AlertRecords.Filed>> open = alerts.open();
        open.addListener((changed, old, now) ->
                now.ifPresentOrElse(list.getSelectionModel()::select, list.getSelectionModel()::clearSelection));
        list.getSelectionModel().selectedItemProperty().addListener((changed, old, now) -> {
            if (now != null && !open.getValue().equals(Optional.of(now))) {
                // This comes first: leaving the live trace reopens its recording, which the alert must then replace.
                auditing.run();
                alerts.audit(now);
            }
        });
        Follow.now(list::refresh, alerts.answers());
        getChildren().addAll(settings(alerts), Controls.growing(list));
        alerts.load();
    }

    private static String mark(String state) {
        return (state.equals("confirmed") ? "✓ " : state.equals("rejected") ? "✗ " : "○ ") + state;
    }

    private static Node settings(Alerts alerts) {
        List<StringProperty> fields = alerts.fields();
        PasswordField password = Controls.named("mqtt-password", new PasswordField());
        password.setPromptText("Never stored");
        GridPane form = Controls.styled(new GridPane(), "broker", "tight");
        form.addRow(
                0,
                Controls.whole(new Label("Broker")),
                Controls.explained(
                        Controls.field("mqtt-url", "Embedded, or mqtts://host", fields.get(0)),
                        "Empty for the embedded broker on this machine"));
        form.addRow(1, new Label("Topic"), Controls.field("mqtt-topic", "", fields.get(1)));
        form.addRow(2, new Label("User"), Controls.field("mqtt-user", "", fields.get(2)));
        form.addRow(3, Controls.whole(new Label("Password")), password);
        form.addRow(4, new Label("CA file"), Controls.field("mqtt-ca", "The system's", fields.get(3)));
        form.disableProperty().bind(alerts.connected());
        Button connect = Controls.named("mqtt-connect", Controls.button("", () -> {
            if (alerts.connected().getValue()) {
                alerts.disconnect();
            } else {
                alerts.connect(password.getText().toCharArray());
                password.clear();
            }
        }));
        connect.textProperty().bind(alerts.connected().map(connected -> connected ? "Disconnect" : "Connect"));
        Label status =
                Controls.named("mqtt-status", Controls.explained(Controls.styled(Controls.muted(""), "fine"), ""));
        status.setWrapText(true);
        status.textProperty().bind(alerts.statusProperty());
        status.getTooltip().textProperty().bind(alerts.statusProperty());
        return Controls.named("broker", Controls.column(form, Controls.styled(Controls.row(connect, status), "tight")));
    }
}
