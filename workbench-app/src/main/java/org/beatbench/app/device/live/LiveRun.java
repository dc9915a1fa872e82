package org.beatbench.app.device.live;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.beatbench.alerts.af.AfAlerts;
import org.beatbench.app.device.board.Connection;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.link.Board;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.board.live.Playback;
import org.beatbench.board.live.Recorder;
import org.beatbench.board.live.Recording;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;

/** The live run that is under way or was last: a record played into the board, or a recording from a device. */
public final class LiveRun {
    private static final Duration RETURN_WAIT = Duration.ofMinutes(10);

    /** A run as the monitor shows it. */
    record Shown(String title, LiveTail tail, Detector detector) {}

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Selection selection;
    private final Background background;
    private final Notices notices;
    private final Connection connection;
    private final Alerts alerts;
    private final UserFolder home;
    private final Background.Slot slot;
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final ObjectProperty<Double> speed = new SimpleObjectProperty<>(1.0);
    private final StringProperty port = new SimpleStringProperty("");
    private final StringProperty baud = new SimpleStringProperty(Integer.toString(Board.USUAL_BAUD));
    private final StringProperty rate = new SimpleStringProperty("");
    private final StringProperty gain = new SimpleStringProperty("");
    private final StringProperty field = new SimpleStringProperty("");
    private final ObjectProperty<Optional<Shown>> shown = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<LiveComparison>> comparison = new SimpleObjectProperty<>(Optional.empty());
    private final RecordingPaper paper;

    private Runnable stop = () -> {};

    public LiveRun(
            RecordSession session,
            DetectorChoices choices,
            Analysis analysis,
            Selection selection,
            Background background,
            Notices notices,
            Connection connection,
            Alerts alerts,
            UserFolder home,
            Preferences preferences) {
        this.session = session;
        this.choices = choices;
        this.analysis = analysis;
        this.selection = selection;
        this.background = background;
        this.notices = notices;
        this.connection = connection;
        this.alerts = alerts;
        this.home = home;
        paper = new RecordingPaper(session, notices);
        slot = background.slot(this::ended);
        Map.of("live.port", port, "live.baud", baud, "live.rate", rate, "live.gain", gain, "live.field", field)
                .forEach((key, text) -> preferences.keep(key, text, value -> value, Optional::of));
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    public ObjectProperty<Double> speedProperty() {
        return speed;
    }

    /** The recorder's port, baud rate, rate, gain and field, as typed. */
    public List<StringProperty> recorderFields() {
        return List.of(port, baud, rate, gain, field);
    }

    /** Fills in the recorder's port and baud rate. */
    public void prepare(String path, int bitsASecond) {
        port.set(path);
        baud.set(Integer.toString(bitsASecond));
    }

    public RecordingPaper paper() {
        return paper;
    }

    ReadOnlyObjectProperty<Optional<Shown>> shownProperty() {
        return shown;
    }

    public ReadOnlyObjectProperty<Optional<LiveComparison>> comparisonProperty() {
        return comparison;
    }

    /** Plays the open record into the connected board, with the chosen detector. */
    public void play() {
        Optional<Findings> findings =
                analysis.findings().filter(found -> found.detection().hasRun());
        Optional<Board> board = connection.boardProperty().get();
        if (findings.isEmpty() || board.isEmpty()) {
            notices.remark(
                    board.isEmpty()
                            ? "Connect a board first, or start an emulated one."
                            : "Open a record with a signal first.");
            return;
        }
        attempt(() -> {
            Playback playback = new Playback(findings.get());
            Detection detection = findings.get().detection();
            EcgRecord record = detection.record();
            String device = board.get().device().title();
            LiveTail tail = new LiveTail(record.rateHz());
            LiveListener listener = LiveListener.all(List.of(
                    tail,
                    AfAlerts.of(
                            tail, record.title(), device, record.synthetic(), detection.detector(), alerts::publish)));
            double pace = speed.get();
            begin(
                    new Shown(
                            record.title() + ": " + detection.detector().id() + " on " + device,
                            tail,
                            detection.detector()),
                    playback::stop);
            connection.streamingProperty().set(true);
            slot.run(
                    "Playing " + record.name(),
                    progress -> playback.play(board.get(), pace, Double.POSITIVE_INFINITY, listener, progress),
                    done -> {
                        ended();
                        comparison.set(Optional.of(done));
                    });
        });
    }

    /** Records into the user's folder, and opens the record at the end. */
    public void record() {
        attempt(() -> {
            String name = "rec-"
                    + DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                            .format(LocalDateTime.now(ZoneId.systemDefault()));
            if (port.get().isBlank()) {
                throw new SettingException("give the port of the device to record from");
            }
            Recorder.Settings settings = new Recorder.Settings(
                    port.get().strip(),
                    (int) number("The baud rate", baud, 300, 10_000_000),
                    number("The rate", rate, BeatFinder.LOWEST_RATE_HZ, 10_000),
                    gain.get().isBlank()
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(number("The gain", gain, 0.000001, 100_000_000)),
                    home.recordings().resolve(name + ".hea").toAbsolutePath().normalize(),
                    Double.POSITIVE_INFINITY,
                    RETURN_WAIT,
                    field.get());
            alerts.leave();
            Setup setup = choices.setup().getValue();
            LiveTail tail = new LiveTail(settings.rateHz());
            Recording recording = new Recording(
                    settings,
                    setup,
                    choices.threshold().getValue(),
                    tail,
                    AfAlerts.of(tail, name, "the desktop", false, setup.detector(), alerts::publish),
                    event -> background.later(Duration.ZERO, () -> paper.report(event)));
            begin(
                    new Shown(
                            "Recording " + name + ": " + setup.detector().id()
                                    + (settings.gain().isEmpty() ? ", uncalibrated" : ""),
                            tail,
                            setup.detector()),
                    recording::stop);
            AtomicBoolean closed = new AtomicBoolean();
            awaitSamples(recording, settings.header(), closed);
            slot.run(
                    "Recording",
                    progress -> {
                        try {
                            recording.run(session.files(), progress);
                        } finally {
                            background.later(Duration.ZERO, () -> {
                                closed.set(true);
                                if (recording.hasSamples()) {
                                    paper.saved(settings.header());
                                }
                            });
                        }
                        return true;
                    },
                    done -> ended());
        });
    }

    private void awaitSamples(Recording recording, Path header, AtomicBoolean closed) {
        if (closed.get() || !running.get()) {
            return;
        }
        if (recording.hasSamples()) {
            paper.follow(header);
        } else {
            background.later(Duration.ofMillis(200), () -> awaitSamples(recording, header, closed));
        }
    }

    private static double number(String name, StringProperty text, double min, double max) {
        return new Parameter(name, "", min, max, 0, 0).parse(text.get().replace(',', '.'));
    }

    private void attempt(Runnable start) {
        notices.clearFailures();
        try {
            start.run();
        } catch (BadInputException | SettingException e) {
            notices.fail(e);
        }
    }

    private void begin(Shown run, Runnable stopping) {
        stop = stopping;
        comparison.set(Optional.empty());
        paper.clear();
        shown.set(Optional.of(run));
        running.set(true);
    }

    /** Ends the run in good order, and keeps what it has found. */
    public void stop() {
        stop.run();
    }

    private void ended() {
        stop.run();

        connection.streamingProperty().set(false);
        running.set(false);
    }

    void select(LiveComparison.Difference difference) {
        comparison
                .get()
                .ifPresent(run -> selection.selectNear(run.board().record().path(), difference.sample()));
    }
}
