package org.beatbench.app.tune.models;

import io.fair_acc.dataset.DataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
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
        DataLines lines = new DataLines(plot).explorable();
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
                    lines.forgetZoom();
                    lines.show(lines(comparison.noisyProperty().get(), merit.getValue(), chosen.getValue()));
                    plot.repaint();
                },
                comparison.noisyProperty(),
                merit,
                chosen);
    }

    /** Returns a line for each model. {@code byLevel} has the models in the same order at each level. */
    private static List<DataSet> lines(
            Map<Integer, List<ModelResult>> byLevel, Merit merit, Optional<BeatClassifier> chosen) {
        List<Integer> levels = byLevel.keySet().stream().sorted().toList();
        List<DataSet> lines = new ArrayList<>();
        for (int model = 0;
                !levels.isEmpty() && model < byLevel.values().iterator().next().size();
                model++) {
            int index = model;
            Function<Integer, ModelResult> at =
                    level -> Objects.requireNonNull(byLevel.get(level)).get(index);
            BeatClassifier classifier = at.apply(levels.get(0)).classifier();
            lines.add(DataLines.line(
                    chosen.equals(Optional.of(classifier)) ? DataLines.Look.ACCENT : DataLines.Look.FAINT,
                    levels,
                    level -> level,
                    level -> merit.of(at.apply(level)),
                    level -> classifier.id() + " at " + level + " dB: " + Decimal.fixed(merit.of(at.apply(level)), 1)
                            + "%"));
        }
        return lines;
    }

    /** Writes each model's name beside the noisiest point of its line. */
    private static void paint(
            Pen pen, Map<Integer, List<ModelResult>> byLevel, Merit merit, Optional<BeatClassifier> chosen) {
        if (byLevel.isEmpty()) {
            return;
        }
        Map.Entry<Integer, List<ModelResult>> noisiest = new TreeMap<>(byLevel).firstEntry();
        PointLabels labels = new PointLabels(pen);
        double x = pen.x(noisiest.getKey());
        for (ModelResult result : noisiest.getValue()) {
            double y = pen.y(merit.of(result));
            if (!Double.isNaN(y)) {
                labels.keepClear(x + 12, y);
                labels.write(
                        chosen.equals(Optional.of(result.classifier())) ? Ink.ACCENT : Ink.TEXT,
                        result.classifier().id(),
                        x,
                        y);
            }
        }
    }
}
