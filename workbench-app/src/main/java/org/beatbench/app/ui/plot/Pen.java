package org.beatbench.app.ui.plot;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javafx.geometry.VPos;
import javafx.scene.Scene;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import org.beatbench.signal.Sorted;

/** Paints on a plot's canvas. Positions are pixels; {@link #x} and {@link #y} turn the axes' values into them. */
public final class Pen {
    private final GraphicsContext canvas;
    private final Palette palette;
    private final PlotAxis horizontal;
    private final PlotAxis vertical;

    Pen(GraphicsContext canvas, Palette palette, PlotAxis horizontal, PlotAxis vertical) {
        this.canvas = canvas;
        this.palette = palette;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    public double width() {
        return canvas.getCanvas().getWidth();
    }

    public double height() {
        return canvas.getCanvas().getHeight();
    }

    /** Returns the number of screen pixels per canvas pixel. */
    public double density() {
        Scene scene = canvas.getCanvas().getScene();
        return scene == null || scene.getWindow() == null
                ? 1
                : scene.getWindow().getRenderScaleX();
    }

    public double x(double value) {
        return horizontal.share(value) * width();
    }

    public double y(double value) {
        return (1 - vertical.share(value)) * height();
    }

    public void fill(Ink ink, double x, double y, double width, double height) {
        canvas.setFill(palette.colour(ink));
        canvas.fillRect(x, y, width, height);
    }

    /** Fills a rectangle translucently, with an opacity of {@code strength} from 0 to 1. */
    public void tint(Ink ink, double strength, double x, double y, double width, double height) {
        canvas.setGlobalAlpha(strength);
        fill(ink, x, y, width, height);
        canvas.setGlobalAlpha(1);
    }

    /** Fills the columns between two positions, which may lie far outside the plot. */
    public void band(Ink ink, double from, double to, double top, double height) {
        double left = Math.round(Math.max(0, from));
        if (to >= 0 && from <= width()) {
            fill(ink, left, top, Math.max(1, Math.round(Math.min(width(), to)) - left), height);
        }
    }

    /** A sharp line, one pixel wide. */
    public void vertical(Ink ink, double x, double top, double bottom) {
        fill(ink, Math.floor(x), top, 1, bottom - top);
    }

    public void horizontal(Ink ink, double y) {
        fill(ink, 0, Math.floor(y), width(), 1);
    }

    public void dashed(Ink ink, double x1, double y1, double x2, double y2) {
        canvas.setLineDashes(5, 3);
        canvas.setStroke(palette.colour(ink));
        canvas.setLineWidth(1);
        canvas.strokeLine(Math.floor(x1) + 0.5, Math.floor(y1) + 0.5, Math.floor(x2) + 0.5, Math.floor(y2) + 0.5);
        canvas.setLineDashes();
    }

    /** A line through {@code count} points, broken wherever y is NaN. */
    public void curve(Ink ink, double thickness, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        canvas.setStroke(palette.colour(ink));
        canvas.setLineWidth(thickness);
        canvas.setLineJoin(javafx.scene.shape.StrokeLineJoin.BEVEL);
        canvas.beginPath();
        boolean down = false;
        for (int i = 0; i < count; i++) {
            double level = y.applyAsDouble(i);
            if (!Double.isNaN(level)) {
                if (down) {
                    canvas.lineTo(x.applyAsDouble(i), level);
                } else {
                    canvas.moveTo(x.applyAsDouble(i), level);
                }
            }
            down = !Double.isNaN(level);
        }
        canvas.stroke();
    }

    public void dashedCurve(Ink ink, double thickness, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        canvas.setLineDashes(4, 4);
        curve(ink, thickness, count, x, y);
        canvas.setLineDashes();
    }

    /** Shades what lies between two curves. */
    public void between(Ink ink, int count, IntToDoubleFunction x, IntToDoubleFunction one, IntToDoubleFunction other) {
        IntUnaryOperator point = i -> i < count ? i : 2 * count - 1 - i;
        canvas.setFill(palette.colour(ink));
        canvas.fillPolygon(
                IntStream.range(0, 2 * count).map(point).mapToDouble(x).toArray(),
                IntStream.range(0, 2 * count)
                        .mapToDouble(i -> (i < count ? one : other).applyAsDouble(point.applyAsInt(i)))
                        .toArray(),
                2 * count);
    }

    public void dot(Ink ink, double x, double y, double radius) {
        canvas.setFill(palette.colour(ink));
        canvas.fillOval(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    public void ring(Ink ink, double x, double y, double radius) {
        canvas.setStroke(palette.colour(ink));
        canvas.setLineWidth(1.3);
        canvas.strokeOval(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /** A small square or cross of whole pixels, fast enough for thousands. */
    public void speck(Ink ink, int x, int y, boolean cross) {
        if (!cross) {
            fill(ink, x - 1, y - 1, 2, 2);
            return;
        }
        fill(ink, x, y, 1, 1);
        for (int corner = 0; corner < 4; corner++) {
            canvas.fillRect(x + (corner & 1) * 2 - 1, y + (corner & 2) - 1, 1, 1);
        }
    }

    /** Text that reads upwards and ends at {@code top}. */
    public void upright(Ink ink, String text, double x, double top) {
        canvas.save();
        canvas.translate(Math.rint(x), Math.rint(top));
        canvas.rotate(-90);
        text(ink, text, 0, 0, TextAlignment.RIGHT);
        canvas.restore();
    }

    /** Text whose middle is at height {@code y}. */
    public void text(Ink ink, String text, double x, double y, TextAlignment alignment) {
        write(palette.getFont(), ink, text, x, y, alignment);
    }

    public void bold(Ink ink, String text, double x, double y, TextAlignment alignment) {
        write(palette.bold(), ink, text, x, y, alignment);
    }

    /** Bold text on a plate, centred on {@code x}. */
    public void badge(Ink plate, Ink ink, String text, double x, double y) {
        double width = textWidth(text) * 1.1 + 8;
        canvas.setFill(palette.colour(plate));
        canvas.fillRoundRect(Math.rint(x - width / 2), Math.rint(y - 8), Math.rint(width), 16, 5, 5);
        bold(ink, text, x, y, TextAlignment.CENTER);
    }

    /** Text on a plate of the background's colour, so that it stays readable over curves. */
    public void caption(Ink ink, String text, double x, double y, TextAlignment alignment) {
        double width = textWidth(text);
        double left =
                alignment == TextAlignment.LEFT ? x : alignment == TextAlignment.RIGHT ? x - width : x - width / 2;
        fill(Ink.BACKGROUND, left - 2, y - 7, width + 4, 14);
        text(ink, text, x, y, alignment);
    }

    public double textWidth(String text) {
        Text measure = new Text(text);
        measure.setFont(palette.getFont());
        return measure.getLayoutBounds().getWidth();
    }

    /** Returns as much of a text as fits into a width, with an ellipsis for the rest. */
    public String fitted(String text, double width) {
        if (textWidth(text.stripTrailing()) <= width) {
            return text;
        }
        int end = Sorted.firstWhere(text.length(), length -> textWidth(text.substring(0, length) + "…") > width);
        return end == 0 ? "" : text.substring(0, end - 1) + "…";
    }

    private void write(Font font, Ink ink, String text, double x, double y, TextAlignment alignment) {
        canvas.setFont(font);
        canvas.setFill(palette.colour(ink));
        canvas.setTextAlign(alignment);
        canvas.setTextBaseline(VPos.CENTER);
        canvas.fillText(text, Math.rint(x), Math.rint(y));
    }
}
