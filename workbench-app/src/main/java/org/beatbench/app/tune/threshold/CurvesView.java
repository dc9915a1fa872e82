package org.beatbench.app.tune.threshold;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.event.EventHandler;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.tuning.ScoreCurve;

/**
 * The ROC and the precision-recall curve, with the operating point. Clicking or dragging takes the nearest point's
 * threshold.
 */
public final class CurvesView extends StackPane {
    private final Tuning tuning;

    public CurvesView(Tuning tuning) {
        this.tuning = tuning;
        setId("curves");
        getStyleClass().add("panel");
        ObservableValue<Boolean> drawn = tuning.scoresProperty()
                .map(scores ->
                        scores.filter(known -> Double.isFinite(known.area())).isPresent());
        Label roc = Controls.heading("");
        Label precision = Controls.heading("");
        Follow.now(
                () -> {
                    ScoreCurve.Point now = tuning.outcomesProperty().get().operatingPoint();
                    roc.setText("ROC: area "
                            + Decimal.fixed(
                                    tuning.scoresProperty()
                                            .get()
                                            .map(Tuning.Scores::area)
                                            .orElse(Double.NaN),
                                    3)
                            + ", false alarms " + Decimal.fixed(now.falseAlarmRate(), 1) + "%");
                    precision.setText(
                            "Flagging: Se " + Decimal.fixed(now.abnormal().sensitivity(), 1) + "%, +P "
                                    + Decimal.fixed(now.abnormal().precision(), 1) + "%, F1 "
                                    + Decimal.fixed(now.abnormal().f1(), 1) + "%");
                },
                tuning.outcomesProperty(),
                tuning.scoresProperty());
        ToDoubleFunction<ScoreCurve.Point> recall = point -> point.abnormal().sensitivity();
        getChildren()
                .addAll(
                        Controls.shownWhile(
                                drawn.map(shown -> !shown),
                                Controls.placeholder(
                                        "Curves need a classifier, and both normal and abnormal reference beats.")),
                        Controls.shownWhile(
                                drawn,
                                Controls.evenly(
                                        new VBox(
                                                roc,
                                                curve(
                                                        "False alarms (% of the normal)",
                                                        ScoreCurve.Point::falseAlarmRate, "Se (%)", recall)),
                                        new VBox(
                                                precision,
                                                curve(
                                                        "Recall, Se (%)",
                                                        recall,
                                                        "Precision, +P (%)",
                                                        point ->
                                                                point.abnormal().precision())))));
    }

    private List<ScoreCurve.Point> points() {
        return tuning.scoresProperty()
                .get()
                .map(scores -> scores.curve().points())
                .orElse(List.of());
    }

    /** Scores of exactly 0 lie above no threshold, so a point is added at which all beats are flagged. */
    private List<ScoreCurve.Point> drawnPoints() {
        return Stream.concat(
                        tuning
                                .scoresProperty()
                                .get()
                                .map(scores -> scores.curve().at(-1))
                                .stream(),
                        points().stream())
                .toList();
    }

    private static String describe(ScoreCurve.Point point) {
        return (point.threshold() < 0 ? "Every beat flagged" : "Threshold " + Decimal.significant(point.threshold()))
                + "\nSe " + Decimal.fixed(point.abnormal().sensitivity(), 1) + "%, +P "
                + Decimal.fixed(point.abnormal().precision(), 1)
                + "%\n" + Decimal.grouped(point.abnormal().extra()) + " false alarms";
    }

    private Plot curve(
            String across, ToDoubleFunction<ScoreCurve.Point> x, String up, ToDoubleFunction<ScoreCurve.Point> y) {
        Plot plot = new Plot(PlotAxis.of(across).range(-2, 103), PlotAxis.of(up).range(-4, 106), pen -> {
                    IntStream.of(0, 50, 100).forEach(level -> pen.horizontal(Ink.RULE, pen.y(level)));
                    ScoreCurve.Point now = tuning.outcomesProperty().get().operatingPoint();
                    if (Double.isFinite(x.applyAsDouble(now) + y.applyAsDouble(now))) {
                        pen.dot(Ink.ACCENT, pen.x(x.applyAsDouble(now)), pen.y(y.applyAsDouble(now)), 5);
                    }
                })
                .repaintOn(tuning.scoresProperty(), tuning.outcomesProperty());
        DataLines lines = new DataLines(plot).explorable();
        Follow.now(
                () -> lines.show(
                        List.of(DataLines.line(DataLines.Look.PLAIN, drawnPoints(), x, y, CurvesView::describe))),
                tuning.scoresProperty());
        EventHandler<MouseEvent> take = event -> {
            if (event.isPrimaryButtonDown()) {
                points().stream()
                        .filter(point -> Double.isFinite(y.applyAsDouble(point)))
                        .min(Comparator.comparingDouble(
                                point -> plot.pixel(x.applyAsDouble(point), y.applyAsDouble(point))
                                        .distance(event.getX(), event.getY())))
                        .ifPresent(point -> tuning.setThreshold(point.threshold()));
            }
        };
        plot.getCanvas().setOnMousePressed(take);
        plot.getCanvas().setOnMouseDragged(take);
        return Controls.growing(plot);
    }
}
