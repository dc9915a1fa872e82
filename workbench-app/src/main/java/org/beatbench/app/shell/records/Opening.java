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
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.UserFolder;

/** Opens records from arguments, file dialogs and dropped files, and remembers the recent ones. */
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

    /** Opens the given paths. If there are none, it opens what was open last time, or else the samples. */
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
        List<File> files = chooser.showOpenMultipleDialog(owner);
        if (files != null) {
            open(files);
        }
    }

    public void chooseFolder(Window owner) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle("Open a folder of records");
        folder().ifPresent(chooser::setInitialDirectory);
        File chosen = chooser.showDialog(owner);
        if (chosen != null) {
            open(List.of(chosen));
        }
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

    void open(List<File> files) {
        openPaths(files.stream().map(File::toPath).toList(), () -> {});
    }

    /**
     * Opens paths after inspecting the files in the background. Headers and folders need no inspection and open at
     * once, so that start-up is not delayed.
     */
    private void openPaths(List<Path> given, Runnable withoutRecords) {
        sorting.cancel();
        if (given.stream().allMatch(path -> FileNames.endingOf(path).equals("hea") || isNoFile(path))) {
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

    /**
     * Returns the dialog that a file needs, if any. A log is taken as a firmware's results unless it holds samples.
     * Other tables are inspected only if {@code few} files were given, since many are opened without a dialog.
     */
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

    /**
     * Opens the given files. A single table gets the import dialog, while several are read as they are. A model or a
     * results file gets its dialog once the records are open.
     */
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

    /** Whether a path is a folder, or a record's name without an ending. */
    private static boolean isNoFile(Path path) {
        return Files.isDirectory(path) || (FileNames.endingOf(path).isEmpty() && !Files.exists(path));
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

    /** Holds the file that most recently needed a dialog. The window shows the dialog when this changes. */
    public ReadOnlyObjectProperty<Optional<Question>> importingProperty() {
        return importing;
    }
}
