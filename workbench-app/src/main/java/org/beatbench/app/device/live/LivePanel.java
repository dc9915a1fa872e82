package org.beatbench.app.device.live;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.beatbench.app.device.board.Connection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.board.live.Playback;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.record.ClockTime;

/** From the top: recording from a device, playing into the board, and how the last playing compares. */
public final class LivePanel extends VBox {
    private static final List<Double> SPEEDS = List.of(1.0, 2.0, 5.0, 20.0, Playback.FASTEST);

    public LivePanel(LiveRun live, Connection connection) {
        setId("live");
        getStyleClass().add("panel");
        List<StringProperty> fields = live.recorderFields();
        Button stop = Controls.named("live-stop", Controls.button("Stop", live::stop));

        Node recording = Controls.column(
                Controls.heading("Record from a device"),
                row(
                        Controls.explained(
                                Controls.field("live-port", "Port, such as /dev/ttyUSB0", fields.get(0)),
                                "A device that prints one sample a line"),
                        narrow("live-baud", "Baud", fields.get(1), "The baud rate")),
                row(
                        narrow(
                                "live-rate",
                                "Rate (Hz)",
                                fields.get(2),
                                "The samples that the device prints in a second"),
                        narrow(
                                "live-gain",
                                "Units a mV",
                                fields.get(3),
                                "The device's units in a millivolt. Without it, the record is uncalibrated."),
                        narrow(
                                "live-field",
                                "Field",
                                fields.get(4),
                                "The label of the ECG in a line, or its place from 1. Without it, one named like an ECG is taken, or else the first that goes up and down."),
                        Controls.spring(),
                        Controls.named("live-record", Controls.button("Record", live::record))));
        Node playing = Controls.row(
                Controls.choice(
                        SPEEDS,
                        speed -> speed.isInfinite() ? "Fastest" : speed == 1 ? "Real time" : Decimal.exact(speed) + "×",
                        live.speedProperty()),
                Controls.named("live-play", Controls.button("Play", live::play)));
        Stream.of(recording, playing).forEach(part -> part.disableProperty().bind(live.runningProperty()));

        Label summary = Controls.named("live-summary", Controls.styled(Controls.paragraph(""), "fine"));
        ListView<LiveComparison.Difference> differences =
                Controls.named("live-differences", Controls.styled(new ListView<>(), "dense", "fine"));
        differences.setCellFactory(view -> Controls.cell(one ->
                live.comparisonProperty().get().map(run -> words(run, one)).orElse("")));
        differences.getSelectionModel().selectedItemProperty().addListener((changed, old, now) -> {
            if (now != null) {
                live.select(now);
            }
        });
        differences.setPlaceholder(Controls.placeholder("Beats on which board and desktop differ are listed here."));
        Follow.now(
                () -> {
                    Optional<LiveComparison> run = live.comparisonProperty().get();
                    summary.setText(
                            run.map(done -> done.board().detector().id() + " on "
                                            + done.board().record().title() + ":\n"
                                            + String.join("\n", done.sentences()))
                                    .orElse(
                                            "The board gets raw samples, and finds and labels the beats itself. It streams the autoencoders, the matched filter and af-25, af-50 and af-100."));
                    differences.getSelectionModel().clearSelection();
                    differences
                            .getItems()
                            .setAll(run.map(LiveComparison::differences).orElse(List.of()));
                },
                live.comparisonProperty());
        Node emulate = Controls.shownWhile(
                connection.boardProperty().map(Optional::isEmpty),
                row(
                        Controls.muted("No board."),
                        Controls.named(
                                "live-emulate",
                                Controls.button(
                                        "Start an emulated one",
                                        () -> connection.emulate(EmulatedChip.HOST, Optional.empty())))));
        getChildren()
                .addAll(
                        Controls.shownWhile(
                                live.runningProperty(),
                                row(Controls.heading("A live run is under way"), Controls.spring(), stop)),
                        recording,
                        Controls.heading("Play this record into the board"),
                        emulate,
                        playing,
                        summary,
                        Controls.growing(differences));
    }

    private static Node row(Node... children) {
        return Controls.styled(Controls.row(children), "tight");
    }

    private static TextField narrow(String id, String prompt, StringProperty value, String tooltip) {
        TextField field = Controls.whole(Controls.explained(Controls.field(id, prompt, value), tooltip));
        field.setPrefColumnCount(prompt.length() > 5 ? 6 : 4);
        field.setMaxWidth(USE_PREF_SIZE);
        return field;
    }

    private static String words(LiveComparison run, LiveComparison.Difference difference) {
        Function<Optional<BeatClass>, String> label = kind -> kind.map(known ->
                        Vocabulary.of(run.board().detector()).label(known).symbol())
                .orElse("none");
        return ClockTime.format(difference.sample() / run.board().record().rateHz(), 1) + "  desktop "
                + label.apply(Optional.ofNullable(difference.desktop())) + ", board "
                + label.apply(Optional.ofNullable(difference.board())) + ": "
                + difference.origin().title();
    }
}
