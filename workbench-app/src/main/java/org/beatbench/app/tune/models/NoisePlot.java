package org.beatbench.app.tune.models;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.tuning.models.ModelResult;

/** Each model's merit as the noise grows, with the chosen model's line in front. */
final class NoisePlot extends StackPane {
    /** Room beside the last level, for the lines' names. */
    private static final double MARGIN_DB = 13;

    NoisePlot(
            ModelComparison comparison,
            ObservableValue<Merit> merit,
            ObservableValue<Optional<BeatClassifier>> chosen) {
        PlotAxis across = PlotAxis.of("Signal-to-noise ratio (dB)").range(-MARGIN_DB, 25);
        PlotAxis up = PlotAxis.of("");
        Plot plot = new Plot(
                across, up, pen -> paint(pen, comparison.noisyProperty().get(), merit.getValue(), chosen.getValue()));
        Button start =
                Controls.named("under-noise", Controls.button("Measure under noise", comparison::measureUnderNoise));
        getChildren()
                .addAll(plot, Controls.shownWhile(comparison.noisyProperty().map(Map::isEmpty), start));
        start.disableProperty().bind(comparison.statusProperty().map(text -> text.endsWith("…")));
        Follow.now(
                () -> {
                    merit.getValue()
                            .fit(
                                    up,
                                    comparison.noisyProperty().get().values().stream()
                                            .flatMap(List::stream));
                    across.setName(comparison.noise().title() + ", SNR (dB)");
                    plot.repaint();
                },
                comparison.noisyProperty(),
                merit,
                chosen);
    }

    private static void paint(
            Pen pen, Map<Integer, List<ModelResult>> byLevel, Merit merit, Optional<BeatClassifier> chosen) {
        List<Map.Entry<Integer, List<ModelResult>>> levels = List.copyOf(new TreeMap<>(byLevel).entrySet());
        PointLabels labels = new PointLabels(pen);
        for (int model = 0;
                !levels.isEmpty() && model < levels.get(0).getValue().size();
                model++) {
            int index = model;
            IntToDoubleFunction x = level -> pen.x(levels.get(level).getKey());
            IntToDoubleFunction y =
                    level -> pen.y(merit.of(levels.get(level).getValue().get(index)));
            BeatClassifier classifier = levels.get(0).getValue().get(model).classifier();
            boolean front = chosen.equals(Optional.of(classifier));
            pen.curve(front ? Ink.ACCENT : Ink.NORMAL, front ? 2.4 : 1.2, levels.size(), x, y);
            if (!Double.isNaN(y.applyAsDouble(0))) {
                labels.keepClear(x.applyAsDouble(0) + 12, y.applyAsDouble(0));
                labels.write(front ? Ink.ACCENT : Ink.TEXT, classifier.id(), x.applyAsDouble(0), y.applyAsDouble(0));
            }
        }
    }
}
