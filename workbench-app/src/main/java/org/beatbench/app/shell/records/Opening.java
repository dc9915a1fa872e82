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
import org.beatbench.signal.files.FileNames;
import org.beatbench.signal.files.UserFolder;

/** The ways in which records come into the window, and the memory of which did. */
public final class Opening {
    private static final int RECENT = 10;

    private final RecordSession session;
    private final Preferences preferences;
    private final UserFolder home;
    private final Background.Slot generating;
    private final Background.Slot sorting;
    private final ObjectProperty<Optional<Question>> importing = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<Path> recent = FXCollections.observableArrayList();

    private Optional<Question> waiting = Optional.empty();

    /** A file that needs a dialog before it can be used. */
    public record Question(Path file, Kind kind) {}

    public enum Kind {
        MODEL,
        RESULTS,
        TABLE
    }

    public Opening(RecordSession session, Background background, Preferences preferences, UserFolder home) {
        this.session = session;

        this.preferences = preferences;
        this.home = home;
        generating = background.slot();
        sorting = background.slot();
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
        if (arguments.isEmpty()) {
            reopen();
        } else {
            openPaths(arguments, this::reopen);
        }
    }

    private void reopen() {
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
                                Stream.concat(session.files().extensions().stream(), Stream.of("log"))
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
        openPaths(files.stream().map(File::toPath).toList(), () -> {});
    }

    /** Files are looked into away from the window's thread. Headers and folders need no look, and start-up does not wait for one. */
    private void openPaths(List<Path> given, Runnable withoutRecords) {
        sorting.cancel();
        if (given.stream().allMatch(path -> FileNames.endingOf(path).equals("hea") || Files.isDirectory(path))) {
            open(given, List.of(), withoutRecords);
        } else {
            sorting.runAwaited(
                    "Looking at the files",
                    progress -> given.stream()
                            .flatMap(path -> questionAbout(path, given.size() <= 2).stream())
                            .toList(),
                    questions -> open(given, questions, withoutRecords));
        }
    }

    /** A log holds a firmware's results, unless it holds samples. Many tables are not asked about, so they need no look. */
    private Optional<Question> questionAbout(Path file, boolean few) {
        boolean log = FileNames.endingOf(file).equals("log");
        if (Plugins.isModel(file)) {
            return Optional.of(new Question(file, Kind.MODEL));
        }
        if ((few || log) && session.files().takesOptions(file)) {
            return Optional.of(new Question(file, Kind.TABLE));
        }
        return log ? Optional.of(new Question(file, Kind.RESULTS)) : Optional.empty();
    }

    /** One table goes through its dialog, and several are read as they are. A model or results get their dialog once the records are open. */
    private void open(List<Path> given, List<Question> questions, Runnable withoutRecords) {
        List<Question> forARecord = questions.stream()
                .filter(question -> question.kind != Kind.TABLE)
                .toList();
        List<Path> paths = given.stream()
                .filter(path -> forARecord.stream().noneMatch(question -> question.file.equals(path)))
                .toList();
        waiting = forARecord.stream().findFirst();
        if (paths.size() == 1 && questions.size() > forARecord.size()) {
            ask(new Question(paths.get(0), Kind.TABLE));
        } else if (!paths.isEmpty()) {
            session.open(paths);
        } else {
            if (session.current().isPresent()
                    || waiting.filter(question -> question.kind == Kind.MODEL).isPresent()) {
                askWaiting();
            }
            withoutRecords.run();
        }
    }

    private void askWaiting() {
        Optional<Question> file = waiting;
        waiting = Optional.empty();
        file.ifPresent(this::ask);
    }

    private void ask(Question file) {
        importing.set(Optional.empty());
        importing.set(Optional.of(file));
    }

    /** The file that was last asked about. */
    public ReadOnlyObjectProperty<Optional<Question>> importingProperty() {
        return importing;
    }
}
