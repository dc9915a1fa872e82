package org.beatbench.app.device.board;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.beans.property.StringProperty;
import org.beatbench.app.session.Exports;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.export.FirmwareProject;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.reports.board.BoardReport;
import org.beatbench.signal.files.csv.CsvText;

/**
 * Writes what the Device workspace can file: the board report, a run's CSV file and the firmware's project.
 * {@code operator} is given each name that is typed, for later runs.
 */
public record BoardFiles(ShownRun shown, StringProperty operator, Exports exports, Dialogs dialogs) {
    private static final List<String> PDF = List.of("pdf");

    /** Asks for the operator and a file, and writes the report on the run that is shown. */
    void report(BoardRun run) {
        askForOperator(run.stated(), name -> {
            operator.set(name);
            shown.restate(stated -> new BoardRun.Stated(name, stated.milliwatts()));
            dialogs.chooseToSave(
                            "The board report",
                            "board-" + run.detector() + "-" + run.subject().replace(' ', '-') + ".pdf")
                    .ifPresent(this::report);
        });
    }

    private void report(Path file) {
        shown.snapshot().ifPresent(summary -> exports.save(file, PDF, progress -> BoardReport.of(summary.get())));
    }

    void report(BoardCheck check) {
        askForOperator(check.stated(), name -> report(check, name));
    }

    void report(BoardCheck check, String name) {
        operator.set(name);
        dialogs.chooseToSave("The board report", "board-check.pdf")
                .ifPresent(file -> exports.save(file, PDF, progress -> BoardReport.of(check, name)));
    }

    private void askForOperator(BoardRun.Stated stated, Consumer<String> then) {
        dialogs.ask(
                "The board report",
                "Who tested the board? Enter asks for the file.",
                stated.operator(),
                name -> !name.isBlank(),
                name -> then.accept(name.strip()));
    }

    void table() {
        dialogs.chooseToSave("Export the run as CSV", "run.csv")
                .ifPresent(file -> shown.snapshot()
                        .ifPresent(snapshot -> exports.save(file, CsvText.ENDINGS, progress -> {
                            RunSummary summary = snapshot.get();
                            return CsvText.bytes(RunCsv.text(summary.run(), summary.beats()));
                        })));
    }

    void project(FirmwareProject project) {
        List<String> kept = new ArrayList<>();
        dialogs.chooseFolder("Where to make the " + project.title() + " project's folder")
                .ifPresent(folder -> exports.background()
                        .slot()
                        .run(
                                "Writing the project",
                                progress -> project.write(
                                        folder.resolve(
                                                "beatbench-" + project.name().toLowerCase(Locale.ROOT)),
                                        exports.home().outputs(kept::add)),
                                text -> {
                                    exports.keeping("", kept);
                                    dialogs.tell("The firmware's project", text);
                                }));
    }
}
