package org.beatbench.app.tune.models;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.tuning.models.ModelResult;

/**
 * Each model's merit against one of its costs, on a logarithmic scale. A line joins the best trade-offs, which are
 * filled.
 */
final class TradeOffPlot extends StackPane {
    private final ModelComparison comparison;
    private final ObservableValue<Merit> merit;
    private final ToDoubleFunction<ModelResult> cost;
    private final PlotAxis across;
    private final PlotAxis up = PlotAxis.of("");

    TradeOffPlot(
            String title,
            ToDoubleFunction<ModelResult> cost,
            ModelComparison comparison,
            ObservableValue<Merit> merit) {
        this.comparison = comparison;
        this.merit = merit;
        this.cost = cost;
        across = PlotAxis.decades(title);
        Plot plot = new Plot(across, up, this::paint);
        getChildren().add(plot);
        Follow.now(
                () -> {
                    DoubleSummaryStatistics costs =
                            known().stream().mapToDouble(this::place).summaryStatistics();
                    across.range(
                            costs.getCount() == 0 ? 0 : Math.floor(costs.getMin() - 0.05),
                            costs.getCount() == 0 ? 3 : Math.ceil(costs.getMax() + 0.05));
                    merit.getValue().fit(up, known().stream());
                    plot.repaint();
                },
                comparison.standingsProperty(),
                merit);
    }

    private List<ModelResult> known() {
        return comparison.standingsProperty().get().stream()
                .filter(one -> Double.isFinite(place(one) + merit.getValue().of(one)))
                .toList();
    }

    private double place(ModelResult result) {
        return Math.log10(cost.applyAsDouble(result));
    }

    private void paint(Pen pen) {
        Merit measure = merit.getValue();
        List<ModelResult> best = ModelResult.unbeaten(known(), measure::of, cost);
        pen.curve(Ink.ACCENT, 1, best.size(), i -> pen.x(place(best.get(i))), i -> pen.y(measure.of(best.get(i))));
        PointLabels labels = new PointLabels(pen);
        known().forEach(one -> labels.keepClear(pen.x(place(one)), pen.y(measure.of(one))));
        for (ModelResult one : known()) {
            double x = pen.x(place(one));
            double y = pen.y(measure.of(one));
            if (best.contains(one)) {
                pen.dot(Ink.ACCENT, x, y, 4);
            } else {
                pen.ring(Ink.MUTED, x, y, 3);
            }
            labels.write(
                    best.contains(one) ? Ink.ACCENT : Ink.TEXT, one.classifier().id(), x, y);
        }
    }
}
