package org.beatbench.app.results;

import java.nio.file.Path;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogEvent;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.GridPane;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;

/** Shows a file of printed results beside what Beatbench makes of it, and then makes it the detector. */
public record ResultsDialog(
        Analysis analysis, DetectorChoices choices, Background background, Notices notices, Dialogs dialogs) {

    public void choose() {
        dialogs.chooseToOpen("Use the results of other firmware", "CSV files and logs", "csv", "tsv", "txt", "log")
                .ifPresent(this::show);
    }

    public void show(Path file) {
        analysis.open()
                .ifPresentOrElse(
                        open -> ask(file, open.record()),
                        () -> notices.fail(
                                new BadInputException(file, "first open the record that these results are of")));
    }

    private void ask(Path file, EcgRecord record) {
        ResultsImport results = new ResultsImport(file, record, choices.setup().getValue(), background);
        ObservableValue<ResultsImport.Preview> preview = results.previewProperty();
        ExampleLine example = new ExampleLine(results.patternProperty());
        ListView<String> lines =
                Controls.named("results-lines", Controls.styled(new ListView<>(results.lines()), "dense"));
        lines.getSelectionModel().selectedItemProperty().addListener((changed, old, now) -> {
            if (now != null) {
                example.show(now);
            }
        });
        Label sentence = Controls.named("results-read", Controls.paragraph(""));
        sentence.textProperty().bind(preview.map(ResultsImport.Preview::sentence));
        Label doubts = Controls.named("results-doubts", Controls.styled(Controls.paragraph(""), "conclusion"));
        doubts.textProperty().bind(preview.map(ResultsImport.Preview::doubts));
        doubts.pseudoClassStateChanged(PseudoClass.getPseudoClass("flagged"), true);
        GridPane form = Controls.named("results-form", Controls.styled(new GridPane(), "form"));
        form.addRow(0, Controls.heading("The file"), lines);
        form.addRow(1, Controls.heading("Example"), example);
        form.addRow(
                2,
                Controls.heading("Pattern"),
                Controls.field(
                        "results-pattern",
                        "Worked out from the lines; or such as: Beat at {sample}: {label} ({score})",
                        results.patternProperty()));
        form.addRow(
                3,
                Controls.heading("Mapping"),
                Controls.field(
                        "results-map",
                        "For class numbers and unusual labels, such as: 0=N, 1=V, Uncertain=ignore",
                        results.mappingProperty()));
        form.addRow(
                4,
                Controls.heading("Rate (Hz)"),
                Controls.row(
                        Controls.field("results-rate", "Worked out from the beats", results.rateProperty()),
                        Controls.heading("Delay (ms)"),
                        Controls.field("results-delay", "Worked out from the beats", results.delayProperty())));
        Node readAs = Controls.heading("Read as");
        GridPane.setValignment(readAs, VPos.TOP);
        form.addRow(
                5,
                readAs,
                Controls.named(
                        "results-outcome",
                        Controls.column(
                                Controls.shownWhile(sentence.textProperty().isNotEmpty(), sentence), doubts)));
        Dialog<ButtonType> dialog = dialogs.form(
                "Results in " + file.getFileName() + " for " + record.title(),
                form,
                "Use as the detector",
                preview.map(now -> now.results().isPresent()),
                () -> preview.getValue().results().ifPresent(choices::add));
        dialog.addEventHandler(DialogEvent.DIALOG_HIDING, event -> results.close());
        Dialogs.keepEarlyEnter(dialog, preview.map(ResultsImport.READING::equals));
    }
}
