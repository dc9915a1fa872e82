package org.beatbench.app.tune.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.contest.Standing;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.ModelSheet;
import org.beatbench.signal.detect.RhythmClassifier;

/** The table of models beside the chosen one's card, the three plots, and the way to the beats on which two differ. */
public final class ModelsView extends VBox {
    private final ModelComparison comparison;

    public ModelsView(RecordSession session, DetectorChoices choices, Scope scope, ModelComparison comparison) {
        this.comparison = comparison;
        setId("models");
        getStyleClass().add("column");
        ObjectProperty<Merit> merit = new SimpleObjectProperty<>(Merit.ACCURACY);
        comparison.rhythmicProperty().set(choices.detectorProperty().get() instanceof RhythmClassifier);
        TableView<Standing> table = table();
        ObjectProperty<Optional<BeatClassifier>> chosen = new SimpleObjectProperty<>(Optional.empty());
        table.getSelectionModel()
                .selectedItemProperty()
                .addListener((changed, old, now) ->
                        Optional.ofNullable(now).ifPresent(row -> chosen.set(Optional.of(row.classifier()))));
        TextArea card = Controls.named("model-card", Controls.styled(new TextArea(), "fine"));
        card.setEditable(false);
        card.setWrapText(true);
        card.textProperty()
                .bind(chosen.map(one -> one.flatMap(BeatClassifier::sheet)
                        .map(ModelsView::words)
                        .orElse("This detector has no model card.")));
        ComboBox<BeatClassifier> first = pick("first-model");
        ComboBox<BeatClassifier> second = pick("second-model");
        Label status = Controls.named("models-status", Controls.growing(Controls.muted("")));
        status.textProperty().bind(comparison.statusProperty());
        CheckBox whole = Controls.whole(new CheckBox("All " + session.records().size() + " listed records"));
        whole.setSelected(scope.wholeListProperty().get());

        getChildren()
                .addAll(
                        Controls.row(
                                Controls.named(
                                        "models-sort",
                                        Controls.choice(
                                                List.of(false, true),
                                                af -> af ? "AF detectors" : "Beat classifiers",
                                                comparison.rhythmicProperty())),
                                Controls.choice(List.of(Merit.values()), Merit::title, merit),
                                whole,
                                status),
                        Controls.row(Controls.growing(table), card),
                        Controls.growing(Controls.evenly(
                                new TradeOffPlot(
                                        "Time a beat (µs); ● best trade-offs",
                                        Standing::microsABeat,
                                        comparison,
                                        merit),
                                new TradeOffPlot(
                                        "Model and working memory (kB)", Standing::memoryKilobytes, comparison, merit),
                                new NoisePlot(comparison, merit, chosen))),
                        Controls.row(
                                new Label("Beats on which"),
                                first,
                                new Label("and"),
                                second,
                                new Label("disagree:"),
                                Controls.named("disagreements", Controls.button("List them", () -> {
                                    getScene().getWindow().hide();
                                    comparison.listDisagreements(first.getValue(), second.getValue());
                                }))));
        ChangeListener<Object> fill = (changed, old, now) -> {
            table.getItems().setAll(comparison.standingsProperty().get());
            table.getSelectionModel()
                    .select(Math.max(
                            0, comparison.classifiers().indexOf(chosen.get().orElse(null))));
            if (!first.getItems().equals(comparison.classifiers())) {
                Stream.of(first, second).forEach(box -> box.getItems().setAll(comparison.classifiers()));
                first.getSelectionModel().select(0);
                second.getSelectionModel().select(Math.min(1, second.getItems().size() - 1));
            }
        };
        comparison.standingsProperty().addListener(fill);
        Follow.now(
                () -> {
                    scope.wholeListProperty().set(whole.isSelected());
                    comparison.measure();
                },
                comparison.rhythmicProperty(),
                whole.selectedProperty());
    }

    /** Ends any measuring. */
    public void stop() {
        comparison.stop();
    }

    private static ComboBox<BeatClassifier> pick(String id) {
        return Controls.named(id, Controls.choice(List.of(), Detector::id, new SimpleObjectProperty<BeatClassifier>()));
    }

    private static String words(ModelSheet sheet) {
        return sheet.card() + "\nOperators: "
                + sheet.operators().entrySet().stream()
                        .map(operator -> operator.getValue() + " " + operator.getKey())
                        .collect(Collectors.joining(", "));
    }

    private static TableView<Standing> table() {
        TableView<Standing> table = Controls.named("models-table", Controls.styled(new TableView<>(), "compact"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        for (int index = 0; index < Standing.HEADINGS.size(); index++) {
            int place = index;
            TableColumn<Standing, String> column = new TableColumn<>(Standing.HEADINGS.get(index));
            column.setCellValueFactory(
                    row -> new ReadOnlyStringWrapper(row.getValue().cells().get(place)));
            column.setSortable(false);
            column.setReorderable(false);
            column.setPrefWidth(index == 0 ? 105 : 24 + 6 * column.getText().length());
            table.getColumns().add(column);
        }
        return table;
    }
}
