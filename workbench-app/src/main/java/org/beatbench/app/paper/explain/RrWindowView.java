package org.beatbench.app.paper.explain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.Node;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.explain.RrWindow;

/**
 * Plots the intervals that an AF detector judged, in order and each against the next. The selected beat's interval has
 * a ring.
 */
final class RrWindowView implements ExplanationPanel.View<RrWindow> {
    private final PlotAxis count = PlotAxis.of("Interval");
    private final List<PlotAxis> lengths =
            List.of(PlotAxis.of("RR (ms)"), PlotAxis.of("RR (ms)"), PlotAxis.of("Next RR (ms)"));
    private final Plot series = new Plot(count, lengths.get(0), pen -> ring(pen, index -> index + 1, 0));
    private final Plot poincare = new Plot(lengths.get(1), lengths.get(2), this::paintPoincare);
    private final Node node = Controls.growing(Controls.evenly(series, poincare));
    private final DataLines inOrder = new DataLines(series);
    private final DataLines paired = new DataLines(poincare);
    private RrWindow shown = new RrWindow(new float[0], -1, 0);

    @Override
    public Node node() {
        return node;
    }

    @Override
    public void show(RrWindow window, Explained explained, Optional<Explained> beside) {
        shown = window;
        DoubleSummaryStatistics all = IntStream.range(0, window.intervalsMs().length)
                .mapToDouble(i -> window.intervalsMs()[i])
                .summaryStatistics();
        // A fixed least span keeps a steady rhythm from being blown up until it looks irregular.
        lengths.forEach(axis -> axis.range(
                Math.min(0.95 * all.getMin(), 0.55 * all.getAverage()),
                Math.max(1.05 * all.getMax(), 1.45 * all.getAverage())));
        count.range(0, all.getCount() + 1.0);
        float[] intervals = window.intervalsMs();
        inOrder.show(List.of(
                DataLines.line(DataLines.Look.DOTS, intervals, i -> i + 1),
                DataLines.line(DataLines.Look.FAINT, intervals, i -> i + 1)));
        paired.show(List.of(
                DataLines.line(DataLines.Look.DOTS, intervals.length - 1, i -> intervals[i], i -> intervals[i + 1])));
    }

    private void paintPoincare(Pen pen) {
        pen.dashed(Ink.RULE, 0, pen.height(), pen.width(), 0);
        ring(pen, index -> shown.intervalsMs()[index], 1);
    }

    /** Marks the selected beat's interval. Its height is that of the interval {@code ahead} of it. */
    private void ring(Pen pen, IntToDoubleFunction x, int ahead) {
        int own = shown.own();
        if (own >= 0 && own + ahead < shown.intervalsMs().length) {
            pen.ring(Ink.ACCENT, pen.x(x.applyAsDouble(own)), pen.y(shown.intervalsMs()[own + ahead]), 5);
        }
    }
}
