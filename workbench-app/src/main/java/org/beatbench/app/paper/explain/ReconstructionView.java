package org.beatbench.app.paper.explain;

import io.fair_acc.dataset.DataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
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
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.Reconstruction;

/**
 * The segments before and after the beat over their reconstructions, each with its error on a gauge against the
 * threshold.
 */
final class ReconstructionView implements ExplanationPanel.View<Reconstruction> {
    private static final double GAUGE_HEIGHT = 6;

    private final PlotAxis time = PlotAxis.of("Time from the beat (ms)");
    private final Plot curves = new Plot(time, PlotAxis.of("Scaled 0–1").range(-0.03, 1.05), this::paintError);
    private final DataLines lines = new DataLines(curves);
    private final Plot gauges =
            Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGauges), "gauges");
    private final Pane legend = Legend.of("input", "Input", "model", "Reconstruction", "error", "Error", "second", "");
    private final Label secondKey = (Label) legend.getChildren().get(3);
    private final VBox node =
            Controls.named("reconstruction", Controls.growing(new VBox(gauges, Controls.growing(curves), legend)));

    private List<Reconstruction.Segment> segments = List.of();
    private float threshold;

    @Override
    public Node node() {
        return node;
    }

    @Override
    public void show(Reconstruction reconstruction, Explained explained, Optional<Explained> beside) {
        segments = reconstruction.segments();
        threshold = explained.threshold();
        Optional<Explained> other = beside.filter(one -> !one.classifier().equals(explained.classifier()));
        // The other panel may show a second autoencoder.
        List<Reconstruction.Segment> seconds = other.flatMap(one -> one.of(Reconstruction.class))
                .map(Reconstruction::segments)
                .orElse(List.of());
        secondKey.setText(other.map(one -> one.classifier().id()).orElse(""));
        secondKey.setVisible(!seconds.isEmpty());
        secondKey.setManaged(!seconds.isEmpty());
        time.range(segments.get(0).fromMs(), segments.get(segments.size() - 1).toMs());
        List<DataSet> all = new ArrayList<>();
        for (Reconstruction.Segment segment : segments) {
            all.add(DataLines.line(DataLines.Look.PLAIN, segment.input(), segment::millisecondsAt));
            all.add(DataLines.line(DataLines.Look.MODEL, segment.output(), segment::millisecondsAt));
        }
        seconds.forEach(
                second -> all.add(DataLines.line(DataLines.Look.SECOND, second.output(), second::millisecondsAt)));
        lines.show(all);
        gauges.repaint();
    }

    private void paintError(Pen pen) {
        pen.dashed(Ink.MUTED, pen.x(0), 0, pen.x(0), pen.height());
        segments.forEach(segment -> pen.between(
                Ink.ERROR_FILL,
                segment.input().length,
                i -> pen.x(segment.millisecondsAt(i)),
                i -> pen.y(segment.input()[i]),
                i -> pen.y(segment.output()[i])));
    }

    private void paintGauges(Pen pen) {
        double full = 1.1
                * Math.max(
                        2 * threshold,
                        segments.stream()
                                .mapToDouble(Reconstruction.Segment::error)
                                .max()
                                .orElse(1));
        double width = pen.width() / 2 - 8;
        double top = pen.height() - GAUGE_HEIGHT - 6;
        for (Reconstruction.Segment segment : segments) {
            boolean before = segment.fromMs() < 0;
            boolean over = segment.error() > threshold;
            double left = before ? 0 : pen.width() - width;
            pen.text(
                    over ? Ink.ABNORMAL : Ink.TEXT,
                    (before && segment.toMs() > 0 ? "Error " : before ? "Error before " : "Error after ")
                            + Decimal.fixed(segment.error(), 3)
                            + (over ? ", over" : ""),
                    left,
                    top - 10,
                    TextAlignment.LEFT);
            pen.fill(Ink.SHADE, left, top, width, GAUGE_HEIGHT);
            pen.fill(over ? Ink.ABNORMAL : Ink.MUTED, left, top, width * segment.error() / full, GAUGE_HEIGHT);
            pen.fill(Ink.ACCENT, Math.floor(left + width * threshold / full), top - 3, 2, GAUGE_HEIGHT + 6);
        }
    }
}
