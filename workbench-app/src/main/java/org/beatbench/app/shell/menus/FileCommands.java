package org.beatbench.app.shell.menus;

import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.InvalidationListener;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.shell.records.Opening;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The File menu. */
public final class FileCommands {
    private final ActionGroup recent = new ActionGroup("Open recent");
    private final ActionGroup menu;

    /** {@code exports} are the import and export entries, which go just above Quit. */
    public FileCommands(
            RecordSession session,
            Opening opening,
            Runnable choose,
            Runnable download,
            OpenStudy openStudy,
            Dialogs dialogs,
            List<Action> exports) {
        Window owner = dialogs.owner();
        Runnable listRecent = () -> {
            recent.getActions()
                    .setAll(opening.recent().stream()
                            .map(path -> Actions.of(
                                    path.toString().replace("_", "__"), "", () -> session.open(List.of(path))))
                            .toList());
            recent.setDisabled(opening.recent().isEmpty());
        };
        opening.recent().addListener((InvalidationListener) changed -> listRecent.run());
        listRecent.run();
        menu = new ActionGroup(
                "File",
                Actions.of("Open records…", "Shortcut+O", () -> opening.chooseRecords(owner)),
                Actions.of("Open folder…", "Shortcut+Shift+O", () -> opening.chooseFolder(owner)),
                recent,
                Actions.of("Choose a listed record…", "Shortcut+F", choose),
                Actions.of("Download from PhysioNet…", "", download),
                Actions.of("Open the synthetic samples", "", opening::openSamples),
                Actions.of(
                        "Record details…",
                        "Shortcut+I",
                        () -> session.current()
                                .ifPresent(open ->
                                        dialogs.tell("Record " + open.record().title(), details(open)))),
                Actions.separator(),
                Actions.of(
                        "Open study…",
                        "",
                        () -> dialogs.chooseToOpen("Open study", "Studies", "sqlite")
                                .ifPresent(openStudy::use)),
                Actions.of(
                        "New study…",
                        "",
                        () -> dialogs.chooseToSave("New study", "study.sqlite").ifPresent(openStudy::use)));
        menu.getActions().addAll(exports);
        menu.getActions()
                .addAll(
                        Actions.separator(),
                        Actions.of(
                                "Quit",
                                "Shortcut+Q",
                                () -> owner.fireEvent(new WindowEvent(owner, WindowEvent.WINDOW_CLOSE_REQUEST))));
    }

    public ActionGroup menu() {
        return menu;
    }

    private static String details(OpenRecord open) {
        EcgRecord record = open.record();
        return record.path() + "\n" + Decimal.exact(record.rateHz()) + " Hz, " + ClockTime.format(open.duration(), 1)
                + (record.start().text().isEmpty()
                        ? ""
                        : ", from " + record.start().text())
                + "\nLeads: "
                + record.leads().stream()
                        .map(lead -> lead.name() + (lead.calibrated() ? "" : " (uncalibrated)"))
                        .collect(Collectors.joining(", "))
                + "\nAnnotators: " + (open.annotators().isEmpty() ? "none" : String.join(", ", open.annotators()))
                + "\n\n" + String.join("\n", record.comments());
    }
}
