package org.beatbench.app.results;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.layout.GridPane;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.formats.printed.Program;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;

/** Asks for a command, tries it on the open record, and makes what it prints the detector. */
public record ProgramDialog(
        Analysis analysis,
        DetectorChoices choices,
        Background background,
        Notices notices,
        Preferences preferences,
        Dialogs dialogs) {
    private static final String COMMAND = "program";

    public void show() {
        analysis.open()
                .map(OpenRecord::record)
                .ifPresentOrElse(this::ask, () -> notices.remark("First open a record to run the program on."));
    }

    private void ask(EcgRecord record) {
        StringProperty command =
                new SimpleStringProperty(preferences.get(COMMAND).orElse(""));
        StringProperty limit = new SimpleStringProperty(Integer.toString(Program.USUAL_LIMIT_SECONDS));
        StringProperty mapping = new SimpleStringProperty("");
        GridPane form = Controls.named("program-form", Controls.styled(new GridPane(), "form"));
        form.add(
                Controls.paragraph(
                        "The program runs once for each record. It gets the lead on its standard input, one value in mV a line, and prints a line for each beat, such as 1234,V. It starts in "
                                + Path.of("").toAbsolutePath() + "."),
                0,
                0,
                2,
                1);
        form.addRow(1, Controls.heading("Command"), Controls.field("program-command", "python3 detector.py", command));
        form.addRow(
                2,
                Controls.heading("Mapping"),
                Controls.field("program-map", "For class numbers and unusual labels, such as: 0=N, 1=V", mapping));
        form.addRow(3, Controls.heading("Limit (s)"), Controls.field("program-limit", "", limit));
        dialogs.form(
                "Run a program",
                form,
                "Run it",
                Bindings.createBooleanBinding(
                        () -> !command.get().isBlank() && limit.get().strip().matches("[1-9]\\d{0,6}"), command, limit),
                () -> run(
                        record,
                        command.get(),
                        Duration.ofSeconds(Long.parseLong(limit.get().strip())),
                        mapping.get()));
    }

    private void run(EcgRecord record, String command, Duration limit, String mapping) {
        Setup setup = choices.setup().getValue().with(choices.finders().get(0));
        preferences.put(COMMAND, command);
        notices.clearFailures();
        background
                .slot()
                .run(
                        "Running the program",
                        progress -> {
                            Program program = new Program(
                                    command,
                                    limit,
                                    new Setup(
                                            setup.detector(),
                                            setup.beats(),
                                            setup.lead(),
                                            setup.engine(),
                                            Optional.empty()));
                            program.of(record, progress);
                            return LabResults.printedBy(program, ResultSettings.of("", mapping, "", ""));
                        },
                        choices::add);
    }
}
