package org.beatbench.app.device.live;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.beatbench.app.device.board.Connection;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.live.TextDrive;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * Asks how to play the open record into other firmware as text. The playing runs in the background, and its log is then
 * opened.
 */
public final class DriveDialog {
    private final Analysis analysis;
    private final DetectorChoices choices;
    private final Connection connection;
    private final Notices notices;
    private final Path folder;
    private final Background.Slot slot;
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final StringProperty speed = new SimpleStringProperty("1");
    private final StringProperty rate = new SimpleStringProperty("");
    private final StringProperty gain = new SimpleStringProperty("");
    private final StringProperty offset = new SimpleStringProperty("");
    private final StringProperty seconds = new SimpleStringProperty("");
    private Optional<TextDrive> drive = Optional.empty();

    /** Each run's log goes into a folder of its own under {@code folder}. */
    public DriveDialog(
            Analysis analysis,
            DetectorChoices choices,
            Connection connection,
            Background background,
            Notices notices,
            Path folder) {
        this.analysis = analysis;
        this.choices = choices;
        this.connection = connection;
        this.notices = notices;
        this.folder = folder;
        slot = background.slot(() -> {
            running.set(false);
            notices.set("drive", List.of());
        });
    }

    /** Shows the dialog. {@code finished} gets the log's path after playing, if the record is still open. */
    public void show(Dialogs dialogs, Consumer<Path> finished) {
        Optional<OpenRecord> open =
                analysis.open().filter(record -> !record.readableLeads().isEmpty());
        if (open.isEmpty() || running.get()) {
            notices.remark(
                    running.get() ? "A record is being played already." : "Open a record with a signal to play.");
            return;
        }
        StringProperty problem = new SimpleStringProperty("");
        Label wrong = Controls.styled(Controls.paragraph(""), "conclusion");
        wrong.pseudoClassStateChanged(PseudoClass.getPseudoClass("wrong"), true);
        wrong.textProperty().bind(problem);
        Follow.now(() -> problem.set(problem()), connection.portProperty(), speed, rate, gain, offset, seconds);
        GridPane form = Controls.styled(new GridPane(), "form");
        form.add(
                Controls.paragraph(
                        "The firmware gets one sample a line, and what it prints is then read as results. Its own protocol is not changed."),
                0,
                0,
                2,
                1);
        form.addRow(
                1,
                Controls.heading("Port"),
                Controls.row(
                        Controls.field("drive-port", "Such as /dev/ttyACM0 or COM5", connection.portProperty()),
                        Controls.whole(
                                Controls.choice(Connection.BAUDS, baud -> baud + " baud", connection.baudProperty()))));
        form.addRow(
                2,
                Controls.heading("Pace"),
                Controls.named(
                        "drive-speed",
                        Controls.choice(
                                List.of("1", "max", "4", "10"),
                                text -> text.equals("1")
                                        ? "The record's"
                                        : text.equals("max") ? "As fast as it answers" : text + " times the record's",
                                speed)));
        form.addRow(3, Controls.heading("Rate (Hz)"), Controls.field("drive-rate", "The record's", rate));
        form.addRow(4, Controls.heading("Steps a mV"), Controls.field("drive-gain", "None: send millivolts", gain));
        form.addRow(5, Controls.heading("Offset"), Controls.field("drive-offset", "0", offset));
        form.addRow(6, Controls.heading("Seconds"), Controls.field("drive-seconds", "The whole record", seconds));
        form.add(wrong, 1, 7);
        dialogs.form(
                "Drive other firmware with " + open.get().record().title(),
                form,
                "Play",
                problem.isEmpty(),
                () -> play(open.get().record(), finished));
    }

    private String problem() {
        try {
            return settings().port().isEmpty() ? "Type the port." : "";
        } catch (SettingException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private TextDrive.Settings settings() {
        return new TextDrive.Settings(
                connection.portProperty().get().strip(),
                connection.baudProperty().get(),
                number("The rate", rate, 10, 10_000),
                number("The steps", gain, -1e9, 1e9),
                number("The offset", offset, -1e9, 1e9).orElse(0),
                TextDrive.speed(speed.get()),
                number("The seconds", seconds, 1, 1e9).orElse(Double.POSITIVE_INFINITY));
    }

    private static OptionalDouble number(String name, StringProperty text, double min, double max) {
        return text.get().isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(new Parameter(name, "", min, max, 0, 0).parse(text.get()));
    }

    private void play(EcgRecord record, Consumer<Path> finished) {
        Path log = folder.resolve(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                        .format(LocalDateTime.now(ZoneId.systemDefault())))
                .resolve(record.name() + ".log");
        List<String> warnings = new CopyOnWriteArrayList<>();
        TextDrive started = new TextDrive(
                record.name(),
                record.signal(
                        LeadChoice.of(record, choices.leadProperty().get()).index()),
                settings(),
                warnings::add);
        drive = Optional.of(started);
        connection.disconnect();
        notices.clearFailures();
        notices.set(
                "drive",
                List.of(new Notice(
                        Notice.Level.INFO,
                        "Playing " + record.title() + " into the firmware. Its log is kept as " + log + ".",
                        List.of(new Notice.Remedy("Stop and read it", started::stop)))));
        running.set(true);
        slot.run("Playing " + record.name(), progress -> started.play(log, progress), lines -> {
            running.set(false);
            boolean stillOpen = analysis.open()
                    .filter(open -> open.path().equals(record.path()))
                    .isPresent();
            List<String> messages = new ArrayList<>(warnings);
            if (!stillOpen) {
                messages.add("The log of " + record.name() + " is " + log
                        + "; open that record, and choose Detector ▸ Results of other firmware.");
            }
            notices.set("drive", messages.stream().map(Notice::warning).toList());
            if (stillOpen) {
                finished.accept(log);
            }
        });
    }

    ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    public void stop() {
        drive.ifPresent(TextDrive::stop);
    }
}
