package org.beatbench.app.tune.models;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;

/** Writes names beside points, each in the nearest place where it covers nothing written before. */
final class PointLabels {
    private static final double LINE = 12;

    private final Pen pen;
    private final List<Rectangle2D> taken = new ArrayList<>();

    PointLabels(Pen pen) {
        this.pen = pen;
    }

    void keepClear(double x, double y) {
        taken.add(new Rectangle2D(x - 4, y - 4, 8, 8));
    }

    void write(Ink ink, String text, double x, double y) {
        double width = pen.textWidth(text);
        Rectangle2D canvas = new Rectangle2D(0, 0, pen.width(), pen.height());
        IntStream.range(0, 32)
                .mapToObj(attempt -> {
                    int lines = (attempt + 2) / 4 * (attempt / 2 % 2 == 0 ? -1 : 1);
                    return new Rectangle2D(
                            attempt % 2 == 0 ? x + 7 : x - 7 - width, y + LINE * (lines - 0.5), width, LINE);
                })
                .filter(box -> canvas.contains(box) && taken.stream().noneMatch(box::intersects))
                .findFirst()
                .ifPresent(box -> {
                    taken.add(box);
                    double middle = box.getMinY() + LINE / 2;
                    if (Math.abs(middle - y) > 1) {
                        pen.curve(
                                Ink.NORMAL,
                                0.7,
                                2,
                                i -> i == 0 ? x : box.getMinX() > x ? box.getMinX() - 1 : box.getMaxX() + 1,
                                i -> i == 0 ? y : middle);
                    }
                    pen.text(ink, text, box.getMinX(), middle, TextAlignment.LEFT);
                });
    }
}
