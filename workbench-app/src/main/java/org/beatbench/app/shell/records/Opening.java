package org.beatbench.app.shell.records;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Scene;
import javafx.scene.input.TransferMode;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.session.plugins.Samples;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.background.Background;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.RecordFiles;

/** The ways in which records come into the window, and the memory of which did. */
public final class Opening {
    private static final int RECENT = 10;

    private final RecordSession session;
    private final Preferences preferences;
    private final UserFolder home;
    private final Background.Slot generating;
    private final ObjectProperty<Optional<Path>> importing = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<Path> recent = FXCollections.observableArrayList();

    private Optional<Path> waiting = Optional.empty();

    public Opening(RecordSession session, Background background, Preferences preferences, UserFolder home) {
        this.session = session;

        this.preferences = preferences;
        this.home = home;
        generating = background.slot();
        recent.setAll(paths("recent"));
        session.givenProperty().addListener((changed, old, given) -> {
            recent.setAll(Stream.concat(given.stream(), recent.stream())
                    .distinct()
                    .limit(RECENT)
                    .toList());
            preferences.put("recent", recent);
            preferences.put("records", given);
        });
        session.currentProperty()
                .addListener((changed, old, now) -> now.ifPresent(open -> {
                    preferences.put("record", open.path().toString());
                    if (waiting.isPresent()) {
                        background.later(Duration.ZERO, this::askWaiting);
                    }
                }));
    }

    private List<Path> paths(String key) {
        return preferences.list(key).stream().map(Path::of).toList();
    }

    public ObservableList<Path> recent() {
        return recent;
    }

    /** Opens the arguments; without any, what was open last time, or the samples. */
    public void start(List<Path> arguments) {
        if (!arguments.isEmpty()) {
            openPaths(arguments);
        }
        if (!arguments.stream().allMatch(Opening::isForARecord)) {
            return;
        }
        if (paths("records").isEmpty()) {
            openSamples();
        } else {
            session.open(paths("records"), paths("record").stream().findFirst());
        }
    }

    public void openSamples() {
        generating.runAwaited(
                "Making the synthetic samples",
                progress -> Samples.folder(home),
                folder -> session.open(List.of(folder), Optional.of(folder.resolve(SampleRecords.FIRST))));
    }

    public void chooseRecords(Window owner) {
        FileChooser chooser = chooser("Open records");
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                "Records",
                                session.files().extensions().stream()
                                        .map(ending -> "*." + ending)
                                        .toList()),
                        new FileChooser.ExtensionFilter("All files", "*"));
        Optional.ofNullable(chooser.showOpenMultipleDialog(owner)).ifPresent(this::open);
    }

    public void chooseFolder(Window owner) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle("Open a folder of records");
        folder().ifPresent(chooser::setInitialDirectory);
        Optional.ofNullable(chooser.showDialog(owner)).map(List::of).ifPresent(this::open);
    }

    /** A file dialog that starts in the open record's folder. */
    public FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        folder().ifPresent(chooser::setInitialDirectory);
        return chooser;
    }

    private Optional<File> folder() {
        return session.current()
                .map(open -> open.path().getParent())
                .filter(Files::isDirectory)
                .map(Path::toFile);
    }

    public void acceptDrops(Scene scene) {
        scene.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY, TransferMode.LINK);
            }
        });
        scene.setOnDragDropped(event -> {
            open(event.getDragboard().getFiles());
            event.setDropCompleted(true);
        });
    }

    private void open(List<File> files) {
        openPaths(files.stream().map(File::toPath).toList());
    }

    /** One text file goes through its dialog, and several are read as they are. A model or a log gets its dialog once the records are open. */
    private void openPaths(List<Path> given) {
        List<Path> paths = given.stream().filter(path -> !isForARecord(path)).toList();
        waiting = given.stream().filter(Opening::isForARecord).findFirst();
        if (paths.size() == 1 && session.files().isText(paths.get(0))) {
            ask(paths.get(0));
        } else if (!paths.isEmpty()) {
            session.open(paths);
        } else if (session.current().isPresent()
                || waiting.filter(Plugins::isModel).isPresent()) {
            askWaiting();
        }
    }

    private void askWaiting() {
        Optional<Path> file = waiting;
        waiting = Optional.empty();
        file.ifPresent(this::ask);
    }

    private void ask(Path file) {
        importing.set(Optional.empty());
        importing.set(Optional.of(file));
    }

    private static boolean isForARecord(Path file) {
        return Plugins.isModel(file) || isLog(file);
    }

    public static boolean isLog(Path file) {
        return RecordFiles.endingOf(file).equals("log");
    }

    /** The text file or model that was last asked for. */
    public ReadOnlyObjectProperty<Optional<Path>> importingProperty() {
        return importing;
    }
}
