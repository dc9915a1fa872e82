package org.beatbench.app.tune.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Tables;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.ModelSheet;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.tuning.models.ModelResult;

/**
 * The Models dialog: the table of models, the chosen model's card, three plots or its layers, and a button that lists
 * the beats on which two models differ.
 */
public final class ModelsView extends VBox {
    private final ModelComparison comparison;
    private final LayersView layers;

    public ModelsView(DetectorChoices choices, Scope scope, ModelComparison comparison, LayersView layers) {
        this.layers = layers;
        this.comparison = comparison;
        setId("models");
        getStyleClass().add("column");
        ObjectProperty<Merit> merit = new SimpleObjectProperty<>(Merit.ACCURACY);
        comparison.rhythmicProperty().set(choices.detectorProperty().get() instanceof RhythmClassifier);
        TableView<ModelResult> table = Tables.of(
                "models-table",
                ModelResult.HEADINGS,
                ModelResult::cells,
                index -> index == 0
                        ? 105
                        : 24 + 6 * ModelResult.HEADINGS.get(index).length());
        ObjectProperty<Optional<BeatClassifier>> chosen = new SimpleObjectProperty<>(choices.classifiers().stream()
                .filter(choices.detectorProperty().get()::equals)
                .findFirst());
        BooleanProperty inLayers = new SimpleBooleanProperty();
        Follow.now(
                () -> {
                    if (chosen.get().isPresent() && inLayers.get()) {
                        layers.show(chosen.get().orElseThrow());
                    }
                },
                chosen,
                inLayers);
        table.getSelectionModel().selectedItemProperty().addListener((changed, old, now) -> {
            if (now != null) {
                chosen.set(Optional.of(now.classifier()));
            }
        });
        TextArea card = Controls.named("model-card", Controls.styled(new TextArea(), "fine"));
        card.setEditable(false);
        card.setWrapText(true);
        card.textProperty()
                .bind(chosen.map(one -> one.flatMap(BeatClassifier::sheet)
                        .map(ModelsView::words)
                        .orElse("This detector has no model card.")));
        ComboBox<BeatClassifier> first = pick("first-model");
        ComboBox<BeatClassifier> second = pick("second-model");
        Label status = Controls.named("models-status", Controls.styled(Controls.paragraph(""), "muted"));
        status.textProperty().bind(comparison.statusProperty());
        CheckBox whole = Controls.whole(new CheckBox("All " + scope.paths().size() + " listed records"));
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
                                Controls.spring(),
                                Controls.segments(
                                        List.of(false, true),
                                        on -> on ? "Layers" : "Trade-offs",
                                        on -> on ? "show-layers" : "show-trade-offs",
                                        on -> on
                                                ? "The layers of the model that is chosen in the table"
                                                : "Merit against time, memory and noise",
                                        inLayers,
                                        inLayers::set)),
                        status,
                        Controls.row(Controls.growing(table), card),
                        Controls.shownWhile(inLayers, Controls.growing(layers)),
                        Controls.shownWhile(
                                inLayers.not(),
                                Controls.growing(Controls.evenly(
                                        new TradeOffPlot(
                                                "Time a beat (µs); ● best trade-offs",
                                                ModelResult::microsABeat,
                                                comparison,
                                                merit),
                                        new TradeOffPlot(
                                                "Model and working memory (kB)",
                                                ModelResult::memoryKilobytes,
                                                comparison,
                                                merit),
                                        new NoisePlot(comparison, merit, chosen)))),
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
            table.getItems().setAll(comparison.resultsProperty().get());
            table.getSelectionModel()
                    .select(Math.max(
                            0, comparison.classifiers().indexOf(chosen.get().orElse(null))));
            if (!first.getItems().equals(comparison.classifiers())) {
                Stream.of(first, second).forEach(box -> box.getItems().setAll(comparison.classifiers()));
                first.getSelectionModel().select(0);
                second.getSelectionModel().select(Math.min(1, second.getItems().size() - 1));
            }
        };
        comparison.resultsProperty().addListener(fill);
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
        layers.stop();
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
}
