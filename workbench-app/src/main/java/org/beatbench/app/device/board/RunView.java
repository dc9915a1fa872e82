package org.beatbench.app.device.board;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.transformation.FilteredList;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.Side;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The run's beats as a table that grows, beside the selected one. */
public final class RunView extends StackPane {
    private final TableView<RunBeat> table =
            Controls.named("board-table", Controls.styled(new TableView<>(), "compact"));
    private final DetectorChoices choices;
    private final Runs runs;

    public RunView(
            RecordSession session,
            DetectorChoices choices,
            Analysis analysis,
            Selection selection,
            Background background,
            Runs runs,
            ObservableValue<Boolean> withDjl) {

        this.choices = choices;

        this.runs = runs;
        getStyleClass().add("panel");
        ChosenBeat chosen = new ChosenBeat(session, analysis, selection, background, runs.shown());
        CheckBox differing = Controls.named("board-differing", Controls.whole(new CheckBox("Only beats that differ")));
        FilteredList<RunBeat> rows = new FilteredList<>(runs.shown().beats());
        rows.predicateProperty()
                .bind(differing.selectedProperty().map(only -> beat -> !only || beat.difference(tested()) > 0));
        table.setItems(rows);
        Label nothing = Controls.placeholder("");
        nothing.textProperty()
                .bind(Bindings.when(Bindings.isEmpty(runs.shown().beats()))
                        .then("Run beats from the Board panel at the right.")
                        .otherwise("No beat differs."));
        table.setPlaceholder(nothing);
        addColumns(withDjl);
        Runnable go = () -> {
            RunBeat selected = table.getSelectionModel().getSelectedItem();
            if (selected != null) {
                chosen.select(selected);
            }
        };
        table.setOnMouseClicked(event -> go.run());
        table.setOnKeyReleased(event -> {
            if (Set.of(KeyCode.UP, KeyCode.DOWN, KeyCode.ENTER).contains(event.getCode())) {
                go.run();
            }
        });
        rows.addListener((InvalidationListener) changed -> {
            if (runs.runningProperty().get() && table.getSelectionModel().isEmpty()) {
                table.scrollTo(rows.size());
            }
        });
        Follow.now(() -> mark(chosen.shownProperty().get().map(ChosenBeat.Shown::beat)), chosen.shownProperty());
        Label title = Controls.growing(Controls.styled(Controls.muted(""), "fine"));
        title.textProperty()
                .bind(runs.shown()
                        .runProperty()
                        .map(run -> run.map(
                                        head -> head.detector() + " on " + head.subject() + " · " + head.testedTitle())
                                .orElse("")));
        HBox content = Controls.row(
                Controls.named(
                        "board-rows",
                        Controls.column(
                                Controls.row(title, Controls.styled(differing, "fine")), Controls.growing(table))),
                Controls.growing(new BeatOverlay(runs.shown(), chosen, withDjl)));
        getChildren().add(Controls.growing(content));
    }

    private Side tested() {
        return runs.shown().runProperty().get().map(BoardRun::tested).orElse(Side.BOARD);
    }

    private void mark(Optional<RunBeat> beat) {
        int index = beat.map(table.getItems()::indexOf).orElse(-1);
        if (index < 0) {
            table.getSelectionModel().clearSelection();
        } else if (index != table.getSelectionModel().getSelectedIndex()) {
            table.getSelectionModel().select(index);
            table.scrollTo(Math.max(0, index - 2));
        }
    }

    private void addColumns(ObservableValue<Boolean> withDjl) {
        ObservableValue<Optional<BoardRun>> shown = runs.shown().runProperty();
        column(
                        "Record",
                        "The record that holds the beat",
                        56,
                        beat -> beat.record().name())
                .visibleProperty()
                .bind(shown.map(
                        run -> run.filter(head -> head.records().size() > 1).isPresent()));
        column(
                "Time",
                "Where the beat is in the record",
                56,
                beat -> beat.record().timeOf(beat.sample()));
        column("Ref.", "The reference's label", 32, RunBeat::reference);
        for (Side side : Side.values()) {
            column(
                            side.title(),
                            "The label and the score on this side",
                            78,
                            beat -> beat.of(side)
                                    .map(answer -> symbol(answer.label()) + " " + Decimal.fixed(answer.score(), 4))
                                    .orElse(""))
                    .visibleProperty()
                    .bind(Bindings.createBooleanBinding(
                            () -> side == Side.EXPECTED
                                    || side == tested()
                                    || (side == Side.DESKTOP && withDjl.getValue()),
                            shown,
                            withDjl));
        }
        column(
                "Diff.",
                "The largest difference from micro in any output, in int8 steps",
                40,
                beat -> (beat.difference(Side.BOARD) > 0 ? "✗ " : "") + beat.difference(tested()));
        column(
                "Label",
                "Whether the label is another than micro's",
                62,
                beat -> beat.changed(tested()) ? "changed" : "same");
        Label time = (Label) column(
                        "",
                        "What the board's own clock counted for one run of the model",
                        56,
                        beat -> device().map(device -> Decimal.significant(device.shown((double) beat.time())))
                                .orElse(""))
                .getGraphic();
        time.textProperty()
                .bind(runs.shown()
                        .runProperty()
                        .map(run -> device().map(device -> device.shownUnit().replace("instructions", "instr."))
                                .orElse("Took")));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setRowFactory(view -> new TableRow<>() {
            @Override
            protected void updateItem(@Nullable RunBeat beat, boolean empty) {
                super.updateItem(beat, empty);
                pseudoClassStateChanged(
                        PseudoClass.getPseudoClass("wrong"), beat != null && beat.difference(Side.BOARD) > 0);
            }
        });
    }

    private Optional<Device> device() {
        return runs.shown().runProperty().get().flatMap(BoardRun::device);
    }

    private String symbol(BeatClass label) {
        return choices.detectors().stream()
                .filter(detector -> runs.shown()
                        .runProperty()
                        .get()
                        .filter(run -> run.detector().equals(detector.id()))
                        .isPresent())
                .map(detector -> Vocabulary.of(detector).label(label).symbol())
                .findFirst()
                .orElse(label.name());
    }

    private TableColumn<RunBeat, String> column(
            String title, String tooltip, double width, Function<RunBeat, String> text) {
        Label head = Controls.whole(Controls.explained(new Label(title), tooltip));
        TableColumn<RunBeat, String> column = new TableColumn<>();
        column.setGraphic(head);
        column.setSortable(false);
        column.setReorderable(false);
        column.setMinWidth(width);
        column.setPrefWidth(width);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        table.getColumns().add(column);
        return column;
    }
}
