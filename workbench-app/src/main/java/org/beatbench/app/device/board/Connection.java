package org.beatbench.app.device.board;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.emulate.Fault;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.link.Port;
import org.beatbench.signal.BadInputException;

/** The ports, the connected board and its log. */
public final class Connection {
    public static final List<Integer> BAUDS = List.of(9600, 57_600, 115_200, 230_400, 460_800, 921_600, 2_000_000);

    private static final Duration LOOK_EVERY = Duration.ofMillis(1500);
    private static final Duration RETURN_WAIT = Duration.ofSeconds(10);
    private static final String OFFER = "other firmware";
    private static final int LOG_LINES = 500;

    private final Background background;
    private final Notices notices;
    private final Path firmwareCache;
    private final Background.Slot connecting;
    private final Background.Slot looking;
    private final ObservableList<Port> ports = FXCollections.observableArrayList();
    private final StringProperty port = new SimpleStringProperty("");
    private final ObjectProperty<Integer> baud = new SimpleObjectProperty<>(Board.USUAL_BAUD);
    private final ObjectProperty<Optional<Board>> board = new SimpleObjectProperty<>(Optional.empty());
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final BooleanProperty streaming = new SimpleBooleanProperty();
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final StringProperty facts = new SimpleStringProperty("");
    private final ObservableList<String> log = FXCollections.observableArrayList();

    /**
     * Closes what the present attempt has opened, newest first. The background thread adds to it as it goes, so that a
     * cancelled attempt leaves nothing open.
     */
    private Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

    private final List<Notice.Remedy> otherUses = new ArrayList<>();
    private boolean watching;

    public Connection(Background background, Notices notices, Path firmwareCache) {
        this.background = background;
        this.notices = notices;
        this.firmwareCache = firmwareCache;
        connecting = background.slot(this::disconnect);
        looking = background.slot();
        shown.addListener((changed, old, now) -> {
            if (now && !watching) {
                watch();
            }
        });
    }

    public ObservableList<Port> ports() {
        return ports;
    }

    public StringProperty portProperty() {
        return port;
    }

    public ObjectProperty<Integer> baudProperty() {
        return baud;
    }

    public ReadOnlyObjectProperty<Optional<Board>> boardProperty() {
        return board;
    }

    /** True while a connection is being made. */
    public ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    /** True while a live run or a check has the board to itself. */
    public BooleanProperty streamingProperty() {
        return streaming;
    }

    /** Holds whether the panel is shown. The ports and the board's status are polled only while it is. */
    public BooleanProperty shownProperty() {
        return shown;
    }

    public ReadOnlyStringProperty factsProperty() {
        return facts;
    }

    public ObservableList<String> log() {
        return log;
    }

    public void connect() {
        String path = port.get().strip();
        if (path.isEmpty()) {
            notices.remark("Choose a port, or type its path.");
        } else {
            open("Connecting to " + path, opened -> path);
        }
    }

    public void emulate(EmulatedChip target, Optional<Fault> fault) {
        open("Starting the emulated board", opened -> {
            Emulator emulator = Emulator.start(target, firmwareCache, OptionalInt.empty(), fault);
            opened.push(emulator::close);
            return emulator.port();
        });
    }

    private void open(String title, Function<Deque<Runnable>, String> path) {
        disconnect();
        notices.clearFailures();
        notices.set(OFFER, List.of());
        busy.set(true);
        facts.set(title + "…");
        Deque<Runnable> opened = closers;
        Board.Options options = new Board.Options(baud.get(), RETURN_WAIT, this::print, event -> print("» " + event));
        connecting.run(
                title,
                progress -> {
                    try {
                        Board found = new Board(path.apply(opened), options, progress);
                        opened.push(found::close);
                        String sentence = found.hello().sentence();
                        progress.report(1);
                        return Map.entry(found, sentence);
                    } catch (RuntimeException e) {
                        close(opened);
                        if (e instanceof BoardFailure failure && failure.suggestsOtherFirmware()) {
                            background.later(Duration.ZERO, () -> offer(failure));
                        }
                        throw e;
                    }
                },
                found -> {
                    busy.set(false);
                    facts.set(found.getValue());
                    board.set(Optional.of(found.getKey()));
                });
    }

    /** What can be done with a device that runs other firmware. */
    public List<Notice.Remedy> otherUses() {
        return otherUses;
    }

    private void offer(BoardFailure failure) {
        notices.set(
                OFFER,
                List.of(new Notice(
                        Notice.Level.ERROR,
                        BadInputException.messageOf(failure),
                        otherUses.stream()
                                .map(use -> new Notice.Remedy(use.title(), () -> {
                                    notices.clearFailures();
                                    notices.set(OFFER, List.of());
                                    use.action().run();
                                }))
                                .toList())));
    }

    public void disconnect() {
        connecting.cancel();
        Deque<Runnable> opened = closers;
        closers = new ConcurrentLinkedDeque<>();
        if (!opened.isEmpty()) {
            background.inOrder(() -> close(opened), closed -> {});
        }
        busy.set(false);
        facts.set("");
        board.set(Optional.empty());
    }

    private static boolean close(Deque<Runnable> opened) {
        for (Runnable next = opened.poll(); next != null; next = opened.poll()) {
            next.run();
        }
        return true;
    }

    /** Drops a board that has failed, and says why. */
    void lose(Board failed, BadInputException failure) {
        if (board.get().equals(Optional.of(failed))) {
            disconnect();
            notices.fail(failure);
        }
    }

    private void print(String line) {
        background.later(Duration.ZERO, () -> {
            log.add(line);
            log.remove(0, Math.max(0, log.size() - LOG_LINES));
        });
    }

    private void watch() {
        watching = shown.get();
        if (watching) {
            Optional<Board> asked = board.get();
            looking.follow("Waiting for the board", progress -> look(asked), Runnable::run);
            background.later(LOOK_EVERY, this::watch);
        }
    }

    /** Polls the ports and the board in the background, and returns the update to run on the window's thread. */
    private Runnable look(Optional<Board> asked) {
        List<Port> found = Port.all();
        try {
            Optional<String> sentence = asked.map(connected -> connected.hello().sentence());
            return () -> {
                list(found);
                if (sentence.isPresent() && board.get().equals(asked)) {
                    facts.set(sentence.get());
                }
            };
        } catch (BoardFailure failure) {
            return () -> lose(asked.orElseThrow(), failure);
        }
    }

    /** Updates the list of ports. If none is connected, a board that has just been plugged in is chosen. */
    private void list(List<Port> found) {
        if (!found.equals(ports)) {
            String chosen = found.stream()
                    .filter(some -> !some.board().isEmpty()
                            && !ports.contains(some)
                            && board.get().isEmpty())
                    .findFirst()
                    .map(Port::path)
                    .orElse(port.get());
            ports.setAll(found);
            port.set(chosen);
        }
    }
}
