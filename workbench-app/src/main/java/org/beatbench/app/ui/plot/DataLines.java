package org.beatbench.app.ui.plot;

import io.fair_acc.chartfx.plugins.DataPointTooltip;
import io.fair_acc.chartfx.plugins.Zoomer;
import io.fair_acc.chartfx.renderer.spi.BasicDataSetRenderer;
import io.fair_acc.dataset.DataSet;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/**
 * ChartFX's own data sets on a plot, over its layers. Pointing at a point shows its tooltip, the wheel zooms, and a
 * right click shows the whole plot again.
 */
public final class DataLines {
    private static final double PICKING_PIXELS = 8;

    /** How a line is drawn. Each look is a class of the style sheet. */
    public enum Look {
        PLAIN,
        FAINT,
        ACCENT,
        /** The line is not drawn, but its points have tooltips. */
        UNDRAWN
    }

    private final BasicDataSetRenderer renderer = new BasicDataSetRenderer();
    private final Zoomer zoomer = new Zoomer();

    public DataLines(Plot plot) {
        renderer.setAssumeSortedData(false);
        renderer.setDrawMarker(false);
        renderer.getAxes().setAll(plot.getXAxis(), plot.getYAxis());
        plot.getRenderers().add(renderer);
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
        line.getStyleClasses().add("line-" + look.name().toLowerCase(Locale.ROOT));
        return line;
    }

    /** Shows these lines in place of the earlier ones. */
    public void show(List<DataSet> lines) {
        // An empty data set would keep ChartFX drawing for ever.
        renderer.getDatasets()
                .setAll(lines.stream().filter(line -> line.getDataCount() > 0).toList());
    }

    /** Forgets the zoom, for when the axes are about to get new ranges. */
    public void forgetZoom() {
        zoomer.clear();
    }
}
