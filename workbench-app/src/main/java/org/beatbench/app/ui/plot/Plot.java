package org.beatbench.app.ui.plot;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.renderer.Renderer;
import io.fair_acc.chartfx.renderer.spi.AbstractRendererXY;
import io.fair_acc.chartfx.ui.css.DataSetNode;
import io.fair_acc.dataset.DataSet;
import io.fair_acc.dataset.events.ChartBits;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;

/**
 * A chart whose content is painted by layers, which read their view models directly. Signals are drawn this way, since
 * ChartFX's data sets would copy each window and its reducers would average P waves away. Ordinary curves use {@link
 * DataLines}.
 */
public final class Plot extends XYChart {
    private final PlotAxis horizontal;
    private final PlotAxis vertical;
    private final Palette palette = new Palette(this::repaint);

    public Plot(PlotAxis horizontal, PlotAxis vertical, PlotLayer... layers) {
        super(horizontal, vertical);
        this.horizontal = horizontal;
        this.vertical = vertical;
        getStyleClass().add("plot");
        setLegendVisible(false);

        // ChartFX would slide an empty tool bar in when the pointer nears the edge.
        getMenuPane().setTriggerDistance(-1);
        getMenuPane().setTop(null);
        getCanvas().setCache(false);
        getPlotForeground().getChildren().add(palette);
        getRenderers().setAll(new LayerRenderer(List.of(layers)));
        repaintOn(getCanvas().widthProperty(), getCanvas().heightProperty());
    }

    /** Adds one of ChartFX's renderers, over all that the plot has so far. */
    public void add(Renderer renderer) {
        renderer.getAxes().setAll(horizontal, vertical);
        getRenderers().add(renderer);
    }

    /** Adds a layer over all that the plot has so far. */
    public void addOnTop(PlotLayer layer) {
        getRenderers().add(new LayerRenderer(List.of(layer)));
    }

    public void repaint() {
        fireInvalidated(ChartBits.ChartCanvas);
    }

    /** Paints again whenever one of these changes. */
    public Plot repaintOn(ObservableValue<?>... values) {
        ChangeListener<Object> listener = (changed, old, now) -> repaint();
        Arrays.stream(values).forEach(value -> value.addListener(listener));
        return this;
    }

    /** Returns the horizontal axis's value at a pixel column of the canvas. */
    public double valueX(double x) {
        return horizontal.value(x / getCanvas().getWidth());
    }

    public double valueY(double y) {
        return vertical.value(1 - y / getCanvas().getHeight());
    }

    public Point2D pixel(double x, double y) {
        return new Point2D(
                horizontal.share(x) * getCanvas().getWidth(),
                (1 - vertical.share(y)) * getCanvas().getHeight());
    }

    /** Lets the user drag a box over the canvas, and hands over its bounds in the axes' values. */
    public void onBox(Consumer<Rectangle2D> chosen) {
        Region box = new Region();
        box.getStyleClass().add("lasso");
        box.setManaged(false);
        box.setMouseTransparent(true);
        box.setVisible(false);
        getCanvasForeground().getChildren().add(box);
        getCanvas()
                .setOnMousePressed(press -> getCanvas().setOnMouseDragged(drag -> {
                    double x = Math.max(0, Math.min(getCanvas().getWidth(), drag.getX()));
                    double y = Math.max(0, Math.min(getCanvas().getHeight(), drag.getY()));
                    box.setVisible(!drag.isStillSincePress());
                    box.resizeRelocate(
                            Math.min(press.getX(), x),
                            Math.min(press.getY(), y),
                            Math.abs(x - press.getX()),
                            Math.abs(y - press.getY()));
                }));
        getCanvas().setOnMouseReleased(event -> {
            if (box.isVisible()) {
                box.setVisible(false);
                double left = valueX(box.getLayoutX());
                double low = valueY(box.getLayoutY() + box.getHeight());
                chosen.accept(new Rectangle2D(
                        left, low, valueX(box.getLayoutX() + box.getWidth()) - left, valueY(box.getLayoutY()) - low));
            }
        });
    }

    /** Gives the canvas a tooltip that depends on where the pointer is; an empty text shows none. */
    public void describe(Function<Point2D, String> text) {
        Tooltip tip = new Tooltip();
        tip.setShowDelay(javafx.util.Duration.millis(350));
        getCanvas().addEventHandler(MouseEvent.MOUSE_MOVED, event -> {
            String now = text.apply(new Point2D(event.getX(), event.getY()));
            if (!now.equals(tip.getText())) {
                tip.hide();
                tip.setText(now);
                Tooltip.uninstall(getCanvas(), tip);
                if (!now.isEmpty()) {
                    Tooltip.install(getCanvas(), tip);
                }
            }
        });
    }

    private final class LayerRenderer extends AbstractRendererXY<LayerRenderer> {
        private final List<PlotLayer> layers;

        LayerRenderer(List<PlotLayer> layers) {
            this.layers = layers;
        }

        @Override
        public void render() {
            Pen pen = new Pen(getCanvas().getGraphicsContext2D(), palette, horizontal, vertical);
            layers.forEach(layer -> layer.paint(pen));
        }

        @Override
        protected void render(GraphicsContext canvas, DataSet data, DataSetNode style) {
            throw new UnsupportedOperationException("a plot has layers, not data sets");
        }

        @Override
        protected LayerRenderer getThis() {
            return this;
        }
    }
}
