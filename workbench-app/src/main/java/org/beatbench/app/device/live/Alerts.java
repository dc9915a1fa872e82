package org.beatbench.app.device.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.alerts.AlertDesk;
import org.beatbench.alerts.Broker;
import org.beatbench.alerts.af.Alert;
import org.beatbench.alerts.af.AlertClaim;
import org.beatbench.alerts.af.AlertRecords;
import org.beatbench.alerts.af.AlertState;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.study.store.Study;

/** The connection to the broker, and the alerts in the study. Nothing listens or connects until the user asks. */
public final class Alerts {
    private static final String AWAY = "alerts";

    /** What was chosen before an alert was opened. */
    private record Before(Detector detector, boolean wholeList, List<Notice.Remedy> wayBack) {}

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Scope scope;
    private final Selection selection;
    private final Background background;
    private final Notices notices;
    private final OpenStudy openStudy;
    private final UserFolder home;
    private final AlertRecords records;
    private final Background.Slot connecting;
    private final Background.Slot loading;
    private final StringProperty url = new SimpleStringProperty("");
    private final StringProperty topic = new SimpleStringProperty(Broker.USUAL_TOPIC);
    private final StringProperty user = new SimpleStringProperty("");
    private final StringProperty authority = new SimpleStringProperty("");
    private final StringProperty status = new SimpleStringProperty("");
    private final ObjectProperty<Optional<AlertDesk>> desk = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<AlertRecords.Filed> filed = FXCollections.observableArrayList();
    private Optional<Before> before = Optional.empty();
    private volatile Consumer<Alert> publisher = this::unpublished;

    public Alerts(
            RecordSession session,
            DetectorChoices choices,
            Scope scope,
            Selection selection,
            Background background,
            Notices notices,
            OpenStudy openStudy,
            UserFolder home,
            Preferences preferences) {
        this.session = session;
        this.choices = choices;
        this.scope = scope;
        this.selection = selection;
        this.background = background;
        this.notices = notices;
        this.openStudy = openStudy;
        this.home = home;
        records = new AlertRecords(home.alerts(), session.files());
        connecting = background.slot(() -> status.set(""));
        loading = background.slot();
        Map.of("mqtt.topic", topic, "mqtt.user", user, "mqtt.ca", authority)
                .forEach((key, text) -> preferences.keep(key, text, value -> value, Optional::of));
        // Only a plain scheme, host and port is stored, since anything before an @ could be a password.
        preferences.keep(
                "mqtt.url",
                url,
                value -> value.matches("\\w+://([\\w.-]+|\\[[\\da-fA-F:]+])(:\\d{1,5})?") ? value : "",
                Optional::of);
        openStudy.studyProperty().addListener((changed, old, now) -> {
            disconnect();
            load();
        });
        session.currentProperty().addListener((changed, old, now) -> {
            if (now.filter(this::isAlert).isPresent()) {
                enter(old);
            } else {
                leave();
            }
        });
    }

    /**
     * Returns the broker's URL, the topic, the user and the CA file, as typed. An empty URL means the embedded broker.
     */
    List<StringProperty> fields() {
        return List.of(url, topic, user, authority);
    }

    ReadOnlyStringProperty statusProperty() {
        return status;
    }

    ObservableValue<Boolean> connected() {
        return desk.map(Optional::isPresent);
    }

    public ObservableList<AlertRecords.Filed> filed() {
        return filed;
    }

    String state(AlertRecords.Filed alert) {
        return AlertState.of(
                alert,
                openStudy.logProperty().get(),
                openStudy.reviewerProperty().get());
    }

    ObservableValue<?> answers() {
        return openStudy.logProperty();
    }

    void load() {
        Study study = openStudy.studyProperty().get();
        loading.run("Reading the alerts", progress -> new StudyAlerts(study).map(records::file), filed::setAll);
    }

    public void connect(char[] password) {
        notices.clearFailures();
        Study study = openStudy.studyProperty().get();
        List<String> typed = fields().stream().map(field -> field.get().strip()).toList();
        status.set("Connecting…");
        connecting.run(
                "Connecting to the broker",
                progress -> {
                    Optional<Broker> broker = Optional.empty();
                    if (!typed.get(0).isEmpty()) {
                        Optional<Path> caFile =
                                typed.get(3).isEmpty() ? Optional.empty() : Optional.of(Path.of(typed.get(3)));
                        broker = Optional.of(new Broker(typed.get(0), typed.get(1), typed.get(2), password, caFile));
                    }
                    AlertDesk opened =
                            new AlertDesk(broker, typed.get(1), 0, event -> onWindow(() -> status.set(event)));
                    try {
                        opened.listen(study, home, this::arrive);
                        Consumer<Alert> sink = opened.publisher();
                        progress.report(1);
                        return Map.entry(opened, sink);
                    } catch (RuntimeException e) {
                        opened.close();
                        throw e;
                    }
                },
                opened -> {
                    publisher = opened.getValue();
                    desk.set(Optional.of(opened.getKey()));
                    status.set("Listening and publishing on "
                            + opened.getKey().broker().url());
                });
    }

    public void disconnect() {
        connecting.cancel();
        publisher = this::unpublished;
        desk.get()
                .ifPresent(open -> background.inOrder(
                        () -> {
                            open.close();
                            return true;
                        },
                        closed -> {}));
        desk.set(Optional.empty());
        status.set("");
    }

    /** Sends an alert, or remarks that no broker is connected. It is called on a live run's thread. */
    void publish(Alert alert) {
        publisher.accept(alert);
    }

    private void unpublished(Alert alert) {
        onWindow(() -> notices.remark("AF was found, but no alert is sent until you connect in the Alerts tab."));
    }

    private void arrive(Alert alert) {
        AlertRecords.Filed added = records.file(alert);
        onWindow(() -> {
            if (!filed.contains(added)) {
                filed.add(added);
            }
            notices.remark("New alert under Device ▸ Alerts:  " + added.summary());
            if (before.isPresent()) {
                scope.use(Optional.of(paths()));
            }
        });
    }

    private void onWindow(Runnable action) {
        background.later(Duration.ZERO, action);
    }

    /** The alert whose record is open. */
    ObservableValue<Optional<AlertRecords.Filed>> open() {
        return session.currentProperty().map(open -> open.flatMap(this::alertIn));
    }

    private Optional<AlertRecords.Filed> alertIn(OpenRecord open) {
        return filed.stream().filter(alert -> alert.path().equals(open.path())).findFirst();
    }

    /** Opens an alert, and puts all alerts in the audit queue. The list of records stays as it is. */
    public void audit(AlertRecords.Filed alert) {
        session.show(alert.path(), open -> {
            enter(session.current());
            scope.use(Optional.of(paths()));
            scope.wholeListProperty().set(true);
            selection.select(alert.firstBeat());
        });
    }

    private List<Path> paths() {
        return filed.stream().map(AlertRecords.Filed::path).toList();
    }

    private boolean isAlert(OpenRecord open) {
        return open.path().startsWith(records.folder().toAbsolutePath().normalize());
    }

    /**
     * Switches the detector to the device's claim for an alert's record. The claim means nothing in other records, so
     * the earlier choices are kept for {@link #leave}.
     */
    private void enter(Optional<OpenRecord> left) {
        if (before.isEmpty()) {
            List<Notice.Remedy> wayBack = left.filter(open -> !isAlert(open)).stream()
                    .map(open -> new Notice.Remedy(
                            "Back to " + open.record().name(), () -> session.show(open.path(), back -> {})))
                    .toList();
            before = Optional.of(new Before(
                    choices.detectorProperty().get(), scope.wholeListProperty().get(), wayBack));
            scope.wholeListProperty().set(false);
        }
        String summary = session.current()
                .flatMap(this::alertIn)
                .map(alert -> " This one is of " + alert.summary() + ".")
                .orElse("");
        notices.set(
                AWAY,
                List.of(new Notice(
                        Notice.Level.INFO, "You are auditing alerts." + summary, before.orElseThrow().wayBack)));
        choices.detectorProperty().set(AlertClaim.INSTANCE);
    }

    /** Brings back the detector and the scope that the alerts set aside. */
    void leave() {
        before.ifPresent(old -> {
            before = Optional.empty();
            notices.set(AWAY, List.of());
            scope.wholeListProperty().set(false);
            scope.use(Optional.empty());
            if (choices.detectorProperty().get() == AlertClaim.INSTANCE) {
                choices.detectorProperty().set(old.detector);
            }
            scope.wholeListProperty().set(old.wholeList);
        });
    }
}
