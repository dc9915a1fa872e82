package org.beatbench.app.tune.adding;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.StringProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Control;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogEvent;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.tuning.models.CardTrial;

/** Asks for the settings that a model's file does not state, and previews their effect on the open record. */
public record AddModelDialog(
        ModelAdding adding,
        Analysis analysis,
        DetectorChoices choices,
        Selection selection,
        Background background,
        Dialogs dialogs) {
    /** The name of the question that starts the form's second column. */
    private static final String SECOND_COLUMN = "high-pass";

    public void choose() {
        dialogs.chooseToOpen(
                        "Add a model", "TensorFlow Lite models and C arrays", "tflite", "h", "hpp", "c", "cc", "cpp")
                .ifPresent(this::show);
    }

    public void show(Path file) {
        adding.open(file, offer -> ask("Add " + file.getFileName(), "Add", offer.plain(), offer.heirs()));
    }

    /** Opens the dialog on the chosen detector's card. */
    public void edit() {
        adding.reopen(
                candidate -> ask("Edit " + candidate.card().orElseThrow().getFileName(), "Save", candidate, Map.of()));
    }

    private void ask(
            String title, String yes, ModelImporter.Candidate candidate, Map<String, ModelImporter.Candidate> heirs) {
        CardEditor editor = new CardEditor(
                candidate, analysis, choices, selection, background, id -> adding.isTaken(candidate, id));
        String suggestions = candidate.suggestions().entrySet().stream()
                .map(known -> " Its input fits the pipeline " + known.getKey() + ". " + known.getValue() + ".")
                .collect(Collectors.joining());
        VBox content = Controls.named(
                "model-form",
                Controls.column(
                        Controls.paragraph(candidate.inWords() + suggestions),
                        Controls.growing(Controls.row(
                                Controls.whole(Controls.column(questions(editor), search(editor))),
                                Controls.growing(Controls.named(
                                        "model-preview",
                                        Controls.column(
                                                Controls.growing(InputPreview.of(editor.previewProperty())),
                                                figures(editor))))))));
        if (!heirs.isEmpty()) {
            HBox older = Controls.row(new Label("It has the shape of a model that you added. Take the settings of:"));
            heirs.forEach((id, heir) -> older.getChildren()
                    .add(Controls.named("inherit-" + id, Controls.button(id, () -> {
                        content.getScene().getWindow().hide();
                        ask(title + ", with the settings of " + id, yes, heir, Map.of());
                    }))));
            content.getChildren().add(1, older);
        }
        Dialog<ButtonType> dialog = dialogs.form(
                title,
                content,
                yes,
                editor.previewProperty().map(CardEditor.Preview::valid),
                () -> adding.save(candidate, editor.answers()));
        dialog.addEventHandler(DialogEvent.DIALOG_HIDING, event -> editor.close());
    }

    private static Node questions(CardEditor editor) {
        GridPane form = Controls.whole(Controls.styled(new GridPane(), "questions"));
        int column = 0;
        int row = 0;
        for (ModelImporter.Question question : editor.candidate().questions()) {
            if (question.name().equals(SECOND_COLUMN)) {
                column = 2;
                row = 0;
            }
            StringProperty answer = editor.field(question.name());
            String id = "model-" + question.name();
            Label title = Controls.whole(new Label(question.title()));
            Control control = question.choices().isEmpty()
                    ? Controls.field(id, "", answer)
                    : Controls.named(id, Controls.choice(question.choices(), text -> text, answer));
            Controls.explained(control, "On the command line: " + question.name());
            title.disableProperty().bind(control.disableProperty());
            Follow.now(
                    () -> control.setDisable(!editor.candidate().matters(question.name(), editor.answers())),
                    editor.previewProperty());
            form.add(title, column, row);
            form.add(control, column + 1, row++);
        }
        return form;
    }

    private static Node figures(CardEditor editor) {
        Label figures = Controls.named("model-figures", Controls.paragraph(""));
        Label doubts = Controls.named("model-doubts", Controls.styled(Controls.paragraph(""), "conclusion"));
        doubts.pseudoClassStateChanged(PseudoClass.getPseudoClass("wrong"), true);
        GridPane matrix = Controls.named("model-matrix", Controls.styled(new GridPane(), "fine"));
        Follow.now(
                () -> {
                    Optional<CardTrial> trial = editor.trialProperty().get();
                    figures.setText(trial.map(CardTrial::inWords)
                            .orElse(editor.statusProperty().get()));
                    doubts.setText(trial.stream()
                            .flatMap(known -> known.doubts().stream())
                            .limit(1)
                            .map(doubt -> "Note: " + doubt + ".")
                            .collect(Collectors.joining()));
                    matrix.getChildren().clear();
                    List<List<String>> rows = trial.map(CardTrial::matrix).orElse(List.of());
                    IntStream.range(0, rows.size())
                            .forEach(row -> matrix.addRow(
                                    row,
                                    rows.get(row).stream().map(Controls::figure).toArray(Node[]::new)));
                },
                editor.trialProperty(),
                editor.statusProperty());
        return Controls.named(
                "model-trial",
                Controls.column(
                        figures, Controls.shownWhile(doubts.textProperty().isNotEmpty(), doubts), matrix));
    }

    private static Node search(CardEditor editor) {
        Button search = Controls.named(
                "model-search",
                Controls.explained(
                        Controls.button("", editor::toggleSearch),
                        "Tries the likely settings against the open record's labels"));
        search.textProperty()
                .bind(editor.searchingProperty()
                        .map(running -> running ? "Stop the search" : "Search for the best fit"));
        Label searched = Controls.named("model-searched", Controls.paragraph(""));
        searched.textProperty().bind(editor.searchedProperty());
        return Controls.column(search, searched);
    }
}
