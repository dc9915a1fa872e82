package org.beatbench.app.ui.plot;

import io.fair_acc.chartfx.plugins.DataPointTooltip;
import io.fair_acc.chartfx.plugins.Zoomer;
import io.fair_acc.chartfx.renderer.spi.BasicDataSetRenderer;
import io.fair_acc.dataset.DataSet;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/**
 * ChartFX's own data sets and renderers on a plot, over its layers. Of several lines, the first is on top.
 */
public final class DataLines {
    private static final double PICKING_PIXELS = 8;

    /** How a line is drawn. Each look is a class of the style sheet. */
    public enum Look {
        PLAIN,
        FAINT,
        ACCENT,
        /** Dashed, for what a model makes of an input. */
        MODEL,
        SECOND,
        /** Dots, and no line between them. */
        DOTS,
        /** The line is not drawn, but its points have tooltips. */
        UNDRAWN
    }

    private final BasicDataSetRenderer renderer = new BasicDataSetRenderer();
    private final Plot plot;
    private Runnable forgetZoom = () -> {};

    public DataLines(Plot plot) {
        this.plot = plot;
        renderer.setAssumeSortedData(false);
        plot.add(renderer);
    }

    /** Makes pointing at a point show its tooltip, the wheel zoom, and a right click show the whole plot again. */
    public DataLines explorable() {
        Zoomer zoomer = new Zoomer();
        forgetZoom = zoomer::clear;
        // Dragging is left to the plot, which may use it to move the threshold.
        zoomer.setZoomInMouseFilter(event -> false);
        zoomer.setZoomOutMouseFilter(event -> false);
        zoomer.setZoomOriginMouseFilter(event -> event.getButton() == MouseButton.SECONDARY);
        zoomer.setAddButtonsToToolBar(false);
        zoomer.setSliderVisible(false);
        DataPointTooltip tooltip = new DataPointTooltip(PICKING_PIXELS) {
            @Override
            protected String formatLabel(DataPoint point) {
                return point.label;
            }
        };
        plot.getPlugins().addAll(zoomer, tooltip);
        // ChartFX would leave the last tooltip standing.
        plot.addEventHandler(
                MouseEvent.MOUSE_EXITED, event -> tooltip.getChartChildren().clear());
        return this;
    }

    /** Returns a line through some items. A tooltip's text is made only when it is shown. */
    @SuppressWarnings("unchecked") // Any subclass of a ChartFX data set inherits an unchecked lock().
    public static <T> DataSet line(
            Look look, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y, Function<T, String> tooltip) {
        DataSet line =
                new DoubleDataSet(
                        "",
                        items.stream().mapToDouble(x).toArray(),
                        items.stream().mapToDouble(y).toArray(),
                        items.size(),
                        false) {
                    @Override
                    public String getDataLabel(int index) {
                        return tooltip.apply(items.get(index));
                    }
                };
        return looking(look, line);
    }

    /** Returns a line through {@code count} points, which is broken wherever y is NaN. */
    public static DataSet line(Look look, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return looking(
                look,
                new DoubleDataSet(
                        "",
                        IntStream.range(0, count).mapToDouble(x).toArray(),
                        IntStream.range(0, count).mapToDouble(y).toArray(),
                        count,
                        false));
    }

    public static DataSet line(Look look, float[] values, IntToDoubleFunction x) {
        return line(look, values.length, x, index -> values[index]);
    }

    private static DataSet looking(Look look, DataSet line) {
        line.getStyleClasses().add("line-" + look.name().toLowerCase(Locale.ROOT));
        return line;
    }

    /** Shows these lines in place of the earlier ones. */
    public void show(List<DataSet> lines) {
        // A data set without a point would keep ChartFX drawing for ever.
        renderer.getDatasets()
                .setAll(lines.stream()
                        .filter(line -> IntStream.range(0, line.getDataCount())
                                .anyMatch(at -> Double.isFinite(line.get(DataSet.DIM_Y, at))))
                        .toList());
        plot.repaint();
    }

    /** Forgets the zoom, for when the axes are about to get new ranges. */
    public void forgetZoom() {
        forgetZoom.run();
    }
}
