package org.beatbench.app.tune.models;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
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
        DataLines lines = new DataLines(plot).explorable();
        Follow.now(
                () -> {
                    DoubleSummaryStatistics costs =
                            known().stream().mapToDouble(this::place).summaryStatistics();
                    across.range(
                            costs.getCount() == 0 ? 0 : Math.floor(costs.getMin() - 0.05),
                            costs.getCount() == 0 ? 3 : Math.ceil(costs.getMax() + 0.05));
                    merit.getValue().fit(up, known().stream());
                    Merit measure = merit.getValue();
                    Function<ModelResult, String> tooltip =
                            one -> one.classifier().id() + "\n" + title.split(";", 2)[0] + ": "
                                    + Decimal.significant(cost.applyAsDouble(one)) + "\n" + up.getName() + ": "
                                    + Decimal.fixed(measure.of(one), 1);
                    lines.forgetZoom();
                    lines.show(List.of(
                            DataLines.line(
                                    DataLines.Look.ACCENT,
                                    ModelResult.unbeaten(known(), measure::of, cost),
                                    this::place,
                                    measure::of,
                                    tooltip),
                            DataLines.line(DataLines.Look.UNDRAWN, known(), this::place, measure::of, tooltip)));
                    plot.repaint();
                },
                comparison.resultsProperty(),
                merit);
    }

    private List<ModelResult> known() {
        return comparison.resultsProperty().get().stream()
                .filter(one -> Double.isFinite(place(one) + merit.getValue().of(one)))
                .toList();
    }

    private double place(ModelResult result) {
        return Math.log10(cost.applyAsDouble(result));
    }

    private void paint(Pen pen) {
        Merit measure = merit.getValue();
        List<ModelResult> best = ModelResult.unbeaten(known(), measure::of, cost);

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
