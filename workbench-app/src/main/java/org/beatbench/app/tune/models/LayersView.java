package org.beatbench.app.tune.models;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Tables;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.engine.LayerFacts;

/** The layers of one model, with their times and their saturation on the open record. */
public final class LayersView extends VBox {
    private static final List<Integer> WIDTHS = List.of(50, 200, 230, 120, 190, 80, 100, 60, 90);

    private final Analysis analysis;
    private final Background.Slot slot;
    private final TableView<LayerFacts> table =
            Tables.of("layers-table", LayerFacts.HEADINGS, LayerFacts::cells, WIDTHS::get);
    private final Label caption =
            Controls.named("layers-caption", Controls.styled(Controls.paragraph(""), "fine", "muted"));
    private Optional<BeatClassifier> shown = Optional.empty();

    public LayersView(Analysis analysis, Background background) {
        this.analysis = analysis;
        slot = background.slot();
        table.setPlaceholder(Controls.placeholder(""));
        getStyleClass().add("column");
        getChildren().addAll(caption, Controls.growing(table));
    }

    void show(BeatClassifier classifier) {
        if (shown.equals(Optional.of(classifier))) {
            return;
        }
        shown = Optional.of(classifier);
        Optional<Detection> found = analysis.findings().map(Findings::detection);
        table.getItems().clear();
        caption.setText("Running the layers of " + classifier.id() + "…");
        slot.run(
                "Running the layers",
                progress -> {
                    try {
                        return classifier.layers(found.map(Detection::input), progress);
                    } catch (BadInputException unfit) {
                        return classifier.layers(Optional.empty(), progress);
                    }
                },
                layers -> {
                    table.getItems().setAll(layers);
                    caption.setText(
                            layers.isEmpty()
                                    ? classifier.id() + " does not tell its layers."
                                    : layers.stream().allMatch(layer -> Double.isNaN(layer.micros()))
                                            ? "The layers of " + classifier.id()
                                                    + ". Times and saturation need an open record that it can read, and a model without loops."
                                            : "The layers of " + classifier.id() + " on beats from all over "
                                                    + found.orElseThrow()
                                                            .record()
                                                            .title()
                                                    + ", timed on this machine. An output saturates at either end of its int8 range, unless that end is zero.");
                });
    }

    void stop() {
        slot.cancel();
    }
}
