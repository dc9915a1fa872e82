package org.beatbench.app.shell.exchange;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.Node;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The File menu's imports and exports. */
public final class ExchangeCommands {
    private ExchangeCommands() {}

    /** Returns the import and export entries. {@code views} are the views that can be saved as pictures, by title. */
    public static List<Action> actions(
            RecordSession session,
            ReportCommands reports,
            Exchange exchange,
            Dialogs dialogs,
            Map<String, Supplier<Node>> views) {
        Supplier<String> record =
                () -> session.current().map(open -> open.record().name()).orElse("beatbench");
        return List.of(
                Actions.separator(),
                Actions.of(
                        "Import decisions…",
                        "",
                        () -> dialogs.chooseToOpen("Import decisions", "CSV files", "csv")
                                .ifPresent(exchange::importDecisions)),
                Actions.of(
                        "Export decisions…",
                        "Shortcut+E",
                        () -> dialogs.chooseToSave("Export all decisions as CSV", "decisions.csv")
                                .ifPresent(exchange::exportDecisions)),
                Actions.of(
                        "Export corrected annotations…",
                        "",
                        () -> dialogs.chooseToSave(
                                        "Export the open record's annotations",
                                        record.get() + "." + CorrectedFile.ANNOTATOR)
                                .ifPresent(exchange::exportCorrected)),
                reports.write(),
                reports.strips(),
                new ActionGroup(
                        "Save as PNG",
                        views.entrySet().stream()
                                .map(view -> Actions.of(
                                        view.getKey() + "…",
                                        "",
                                        () -> dialogs.chooseToSave("Save as PNG", record.get() + ".png")
                                                .ifPresent(file -> exchange.savePicture(
                                                        view.getValue().get(), file))))
                                .toList()));
    }
}
