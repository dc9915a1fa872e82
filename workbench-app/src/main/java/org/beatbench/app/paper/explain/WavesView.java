package org.beatbench.app.paper.explain;

import io.fair_acc.dataset.DataSet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Legend;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.explain.BeatWaves;
import org.jspecify.annotations.Nullable;

/** The curves of a beat, one under the other, each over its usual shape, with the points that were measured on it. */
final class WavesView implements ExplanationPanel.View<BeatWaves> {
    private final PlotAxis time = PlotAxis.of("Time from the beat (ms)");
    private final PlotAxis level = PlotAxis.of("");
    private final Plot plot = new Plot(time, level);
    private final DataLines lines = new DataLines(plot);
    private final Pane legend = Legend.of("input", "Beat", "model", "Usual beat");
    private final VBox node = Controls.growing(new VBox(Controls.growing(plot), legend));
    private @Nullable BeatWaves shown;

    /** What is added to each curve, so that it lies below the one before. */
    private double[] offsets = new double[0];

    private double[] tops = new double[0];

    WavesView() {
        plot.addOnTop(this::paint);
        plot.getCanvas().setId("waves");
        plot.describe(at -> shown == null ? "" : shown.title());
        legend.managedProperty().bind(legend.visibleProperty());
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public void show(BeatWaves waves, Explained explained, Optional<Explained> beside) {
        shown = waves;
        offsets = new double[waves.curves().size()];
        tops = new double[offsets.length];
        List<DataSet> curves = new ArrayList<>();
        double top = 0;
        double bottom = 0;
        for (int index = 0; index < offsets.length; index++) {
            BeatWaves.Curve curve = waves.curves().get(index);
            DoubleSummaryStatistics levels = Stream.of(curve.values(), curve.usual())
                    .flatMapToDouble(values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            top = index == 0 ? levels.getMax() : top;
            offsets[index] = index == 0 ? 0 : bottom - levels.getMax() - 0.05 * (top - bottom);
            tops[index] = levels.getMax() + offsets[index];
            bottom = levels.getMin() + offsets[index];
            double offset = offsets[index];
            curves.add(DataLines.line(
                    DataLines.Look.PLAIN,
                    curve.values().length,
                    waves::millisecondsAt,
                    i -> curve.values()[i] + offset));
            curves.add(DataLines.line(
                    DataLines.Look.MODEL, curve.usual().length, waves::millisecondsAt, i -> curve.usual()[i] + offset));
        }
        double margin = 0.12 * Math.max(0.1, top - bottom);
        time.range(waves.fromMs(), waves.millisecondsAt(waves.curves().get(0).values().length - 1));
        level.range(bottom - margin, top + margin).setName(waves.unit() + (offsets.length > 1 ? ", stacked" : ""));
        legend.setVisible(waves.curves().get(0).usual().length > 0);
        lines.show(curves);
    }

    private void paint(Pen pen) {
        BeatWaves waves = shown;
        if (waves == null) {
            return;
        }
        for (int index = 0; offsets.length > 1 && index < offsets.length; index++) {
            pen.caption(
                    Ink.MUTED,
                    waves.curves().get(index).name(),
                    pen.width() - 2,
                    Math.max(7, pen.y(tops[index]) + 5),
                    TextAlignment.RIGHT);
        }
        float[] first = waves.curves().get(0).values();
        for (BeatWaves.Point point : waves.points()) {
            double at = pen.x(waves.millisecondsAt(point.index()));
            double y = pen.y(first[point.index()]);
            boolean below = point.name().equals("Q") || point.name().equals("S") || y > pen.y(0) + 8;
            pen.dot(Ink.ACCENT, at, y, 3);
            pen.bold(
                    Ink.ACCENT,
                    point.name(),
                    at + (point.name().equals("Q") ? -5 : point.name().equals("S") ? 5 : 0),
                    y + (below ? 10 : -10),
                    TextAlignment.CENTER);
        }
    }
}
