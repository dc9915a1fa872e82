package org.beatbench.app.shell.records;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.stage.DirectoryChooser;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.samples.physionet.Database;
import org.beatbench.samples.physionet.Download;
import org.beatbench.samples.physionet.Mirror;
import org.beatbench.signal.files.UserFolder;

/**
 * Asks which database to download, and where to. The download then runs in the background, and its records are opened.
 */
public final class DownloadDialog {
    private final RecordSession session;
    private final Notices notices;
    private final Dialogs dialogs;
    private final Background.Slot slot;
    private final ObjectProperty<Database> database = new SimpleObjectProperty<>(Database.MITDB);
    private final StringProperty records = new SimpleStringProperty("");
    private final StringProperty folder;
    private final StringProperty mirror = new SimpleStringProperty(Mirror.PHYSIONET);

    public DownloadDialog(
            RecordSession session,
            Background background,
            Notices notices,
            Preferences preferences,
            UserFolder home,
            Dialogs dialogs) {
        this.session = session;

        this.notices = notices;
        this.dialogs = dialogs;
        slot = background.slot(() -> notices.remark("The download has stopped. Starting it again goes on from there."));
        folder = new SimpleStringProperty(home.databases().toString());
        preferences.keep("download.folder", folder, text -> text, Optional::of);
        preferences.keep(
                "download.mirror", mirror, text -> text, text -> text.isBlank() ? Optional.empty() : Optional.of(text));
    }

    public void show() {
        Label terms = Controls.named("terms", Controls.styled(Controls.paragraph(""), "muted"));
        terms.textProperty().bind(database.map(Database::terms));
        GridPane form = Controls.styled(new GridPane(), "form");
        form.addRow(
                0,
                Controls.heading("Database"),
                Controls.choice(List.of(Database.values()), Database::title, database));
        form.add(terms, 1, 1);
        form.addRow(
                2,
                Controls.heading("Records"),
                Controls.field("download-records", "All, or names such as 100 208", records));
        form.addRow(
                3,
                Controls.heading("Into"),
                Controls.row(
                        Controls.field("download-folder", "", folder), Controls.button("Choose…", this::chooseFolder)));
        form.addRow(4, Controls.heading("From"), Controls.field("download-mirror", Mirror.PHYSIONET, mirror));
        dialogs.form("Download from PhysioNet", form, "Download", folder.map(text -> !text.isBlank()), this::start);
    }

    private void chooseFolder() {
        File chosen = new DirectoryChooser().showDialog(dialogs.owner());
        if (chosen != null) {
            folder.set(chosen.toString());
        }
    }

    private void start() {
        Database chosen = database.get();
        String into = folder.get().strip();
        String base = mirror.get().isBlank() ? Mirror.PHYSIONET : mirror.get();
        List<String> names = Pattern.compile("[,;\\s]+")
                .splitAsStream(records.get())
                .filter(name -> !name.isEmpty())
                .toList();
        List<Notice> warnings = new CopyOnWriteArrayList<>();
        notices.clearFailures();
        slot.run(
                "Downloading " + chosen.id(),
                progress -> {
                    Path target = Path.of(into, chosen.id());
                    return Map.entry(
                            target,
                            new Download(new Mirror(base), chosen, target, text -> warnings.add(Notice.warning(text)))
                                    .run(names, progress));
                },
                done -> {
                    Notice.Remedy open = new Notice.Remedy("Open", () -> {
                        notices.set("download", List.of());
                        session.open(List.of(done.getKey()));
                    });
                    notices.set("download warnings", warnings);
                    // The download opens by itself only if no real record is open, so that it interrupts nobody's work.
                    if (session.current()
                            .filter(shown -> !shown.record().synthetic())
                            .isPresent()) {
                        notices.set("download", List.of(new Notice(Notice.Level.INFO, done.getValue(), List.of(open))));
                    } else {
                        open.action().run();
                    }
                });
    }
}
